package org.switchback.base.text;

import java.util.function.IntFunction;

/** Halves of surrogate pairs, which Java's strings can hold and Unicode text cannot. */
public final class LoneSurrogates {
    private LoneSurrogates() {}

    public static boolean areIn(String text) {
        return replace(text, half -> "").length() < text.length();
    }

    /** Replaces each lone surrogate. Returns the same string if it has none. */
    public static String replace(String text, IntFunction<String> replacement) {
        StringBuilder mended = null;
        int copied = 0;
        for (int i = 0; i < text.length(); i++) {
            if (!Character.isSurrogate(text.charAt(i))) {
                continue;
            }
            if (Character.isSupplementaryCodePoint(text.codePointAt(i))) {
                i++;
            } else {
                mended = mended == null ? new StringBuilder() : mended;
                mended.append(text, copied, i).append(replacement.apply(text.charAt(i)));
                copied = i + 1;
            }
        }
        return mended == null
                ? text
                : mended.append(text, copied, text.length()).toString();
    }
}
