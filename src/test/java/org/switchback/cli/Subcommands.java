package org.switchback.cli;

import java.util.List;

/** Gives tests in other packages the classes of the commands. */
public final class Subcommands {
    public static final List<Class<?>> ALL = Main.COMMANDS;

    private Subcommands() {}
}
