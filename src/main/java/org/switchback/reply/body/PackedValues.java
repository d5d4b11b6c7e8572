package org.switchback.reply.body;

import com.google.gson.JsonPrimitive;
import java.util.Arrays;

/**
 * The values of some objects' members, with all short texts and numbers in one string. As objects of their own they would
 * take several times the memory, and a query reads few of them. It does not change once its reply is parsed.
 */
final class PackedValues {
    /** A longer text gains little, and would be copied for each reading. */
    private static final int LONGEST_PACKED = 64;

    private enum Packed {
        TEXT,
        NUMBER
    }

    private final StringBuilder text;

    /** Each is the value itself, or says what the text holds up to the same position in {@link #ends}. */
    private Object[] values;

    private int[] ends;
    private int size;

    PackedValues() {
        this(8, 16);
    }

    private PackedValues(int capacity, int characters) {
        values = new Object[capacity];
        ends = new int[capacity];
        text = new StringBuilder(characters);
    }

    /** An empty one that is likely to need as much room as this one. */
    PackedValues next() {
        return new PackedValues(values.length, text.length() + text.length() / 16);
    }

    int size() {
        return size;
    }

    void add(Object value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, 2 * size);
            ends = Arrays.copyOf(ends, 2 * size);
        }
        String written = value instanceof String || value instanceof Number ? value.toString() : null;
        if (written != null && written.length() <= LONGEST_PACKED) {
            text.append(written);
            values[size] = value instanceof String ? Packed.TEXT : Packed.NUMBER;
        } else {
            values[size] = value;
        }
        ends[size++] = text.length();
    }

    Object get(int position) {
        if (!(values[position] instanceof Packed kind)) {
            return values[position];
        }
        String written = text.substring(position == 0 ? 0 : ends[position - 1], ends[position]);
        return kind == Packed.TEXT ? written : new JsonPrimitive(written).getAsNumber();
    }
}
