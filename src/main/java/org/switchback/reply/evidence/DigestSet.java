package org.switchback.reply.evidence;

import java.nio.charset.StandardCharsets;
import java.util.UUID;

/** A set of digests in one array, since a long list has two for each of its items. */
public final class DigestSet {
    /** Pairs of high and low bits. A name-based UUID has its version in the high ones, so zero marks a free place. */
    private long[] table = new long[32];

    private int size;

    public boolean contains(UUID digest) {
        return table[placeOf(digest.getMostSignificantBits(), digest.getLeastSignificantBits())] != 0;
    }

    /** Adds the digest of a text, and tells whether that is new. */
    public boolean add(String text) {
        return add(UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** Tells whether it is new. */
    public boolean add(UUID digest) {
        if (size >= table.length / 8 * 3) {
            long[] old = table;
            table = new long[old.length / 4 * 6];
            for (int i = 0; i < old.length; i += 2) {
                if (old[i] != 0) {
                    put(old[i], old[i + 1]);
                }
            }
        }
        boolean added = put(digest.getMostSignificantBits(), digest.getLeastSignificantBits());
        size += added ? 1 : 0;
        return added;
    }

    private boolean put(long high, long low) {
        int place = placeOf(high, low);
        boolean free = table[place] == 0;
        table[place] = high;
        table[place + 1] = low;
        return free;
    }

    private int placeOf(long high, long low) {
        int place = 2 * Math.floorMod(low, table.length / 2);
        while (table[place] != 0 && (table[place] != high || table[place + 1] != low)) {
            place = (place + 2) % table.length;
        }
        return place;
    }
}
