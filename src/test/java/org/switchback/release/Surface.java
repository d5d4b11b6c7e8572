package org.switchback.release;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.switchback.cli.Main;
import org.switchback.cli.Subcommands;
import picocli.CommandLine;

/**
 * What programs can rely on, one line for each thing. {@code main} prints the list of the classes that it runs with,
 * which is how a release's {@code surface.txt} is made.
 */
final class Surface {
    private static final String PREFIX = "org.switchback.";
    static final String TO_IMPLEMENT = "implement ";

    private Surface() {}

    public static void main(String[] args) {
        Stream.concat(classesAndMembers().stream(), commandsAndFlags().stream()).forEach(System.out::println);
    }

    static Set<String> classesAndMembers() {
        Set<String> lines = new TreeSet<>();
        for (JavaClass found : new ClassFileImporter()
                .importUrl(Main.class.getProtectionDomain().getCodeSource().getLocation())) {
            Class<?> type = found.reflect();
            if (isOffered(type)) {
                describe(type).map(Surface::shorten).forEach(lines::add);
            }
        }
        return lines;
    }

    /** Packages below an area, such as {@code http.cache}, are internal. */
    private static boolean isOffered(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && type.getPackageName().split("\\.", -1).length <= 3
                && (type.getEnclosingClass() == null || isOffered(type.getEnclosingClass()));
    }

    private static Stream<String> describe(Class<?> type) {
        String name = type.getName();
        Stream<String> supertypes = Stream.concat(
                        Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                .filter(parent -> Modifier.isPublic(parent.getModifiers()) && !parent.equals(Object.class))
                .map(parent -> name + " is " + parent.getName());
        Stream<String> members = Stream.of(
                        type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
                .<Member>flatMap(Arrays::stream)
                .filter(member ->
                        !member.isSynthetic() && (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0)
                .map(member -> name + " " + signature(member));
        // A new abstract method would break whoever implements the interface.
        Stream<String> duties = type.isInterface() && !type.isSealed()
                ? Stream.of(TO_IMPLEMENT + name + " "
                        + Stream.of(type.getMethods())
                                .filter(method -> Modifier.isAbstract(method.getModifiers()))
                                .map(Surface::signature)
                                .sorted()
                                .toList())
                : Stream.empty();
        return Stream.of(Stream.of(name), supertypes, members, duties).flatMap(lines -> lines);
    }

    private static String signature(Member member) {
        String prefix = Modifier.isStatic(member.getModifiers()) ? "static " : "";
        if (member instanceof Field field) {
            return prefix + field.getName() + ": " + field.getGenericType().getTypeName();
        }
        String parameters = Stream.of(((Executable) member).getGenericParameterTypes())
                .map(Type::getTypeName)
                .collect(Collectors.joining(", ", "(", ")"));
        return member instanceof Method method
                ? prefix + method.getName() + parameters + ": "
                        + method.getGenericReturnType().getTypeName()
                : "new" + parameters;
    }

    private static String shorten(String line) {
        return line.replace(PREFIX, "").replaceAll("java\\.(?:lang|util)\\.(?=[A-Z])", "");
    }

    static Set<String> commandsAndFlags() {
        Set<String> lines = new TreeSet<>();
        for (Class<?> command : Subcommands.ALL) {
            CommandLine.Model.CommandSpec spec = new CommandLine(command).getCommandSpec();
            lines.add("switchback " + spec.name());
            spec.options()
                    .forEach(option -> Stream.of(option.names())
                            .forEach(flag -> lines.add("switchback " + spec.name() + " " + flag
                                    + (option.arity().max() > 0 ? " VALUE" : ""))));
        }
        return lines;
    }
}
