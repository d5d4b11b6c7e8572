package org.switchback.reply.body;

import org.jspecify.annotations.Nullable;

/** A number with its digits as the reply wrote them. */
final class JsonNumber extends Number {
    private static final long serialVersionUID = 1;

    private final String digits;

    JsonNumber(String digits) {
        this.digits = digits;
    }

    @Override
    public int intValue() {
        return (int) longValue();
    }

    @Override
    public long longValue() {
        return (long) doubleValue();
    }

    @Override
    public float floatValue() {
        return (float) doubleValue();
    }

    @Override
    public double doubleValue() {
        return Double.parseDouble(digits);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof JsonNumber number && digits.equals(number.digits);
    }

    @Override
    public int hashCode() {
        return digits.hashCode();
    }

    @Override
    public String toString() {
        return digits;
    }
}
