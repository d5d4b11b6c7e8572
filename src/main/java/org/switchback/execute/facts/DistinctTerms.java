package org.switchback.execute.facts;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.RandomAccess;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/** Terms in the order of their arrival, each once, in a third of the memory that a list and a hash set would take. */
final class DistinctTerms extends AbstractList<Node> implements RandomAccess {
    private static final int MOST_PROBES = 16;

    private Node[] terms = new Node[4];
    private int[] hashes = new int[4];
    private int size;
    /** An open hash table of positions, counted from 1. It is at most half full. */
    private int[] slots = new int[8];
    /** The terms that found no free slot nearby, so that equal hashes cannot make a search long. */
    private @Nullable Map<Node, Integer> crowded;

    @Override
    public int size() {
        return size;
    }

    @Override
    public Node get(int position) {
        return terms[Objects.checkIndex(position, size)];
    }

    @Override
    public boolean contains(Object term) {
        return indexOf(term) >= 0;
    }

    @Override
    public int indexOf(Object term) {
        int slot = slotOf(term, term.hashCode());
        return slot >= 0 ? slots[slot] - 1 : crowded == null ? -1 : crowded.getOrDefault(term, -1);
    }

    /** Tells whether the term is new. */
    @Override
    public boolean add(Node term) {
        if (size == terms.length) {
            terms = Arrays.copyOf(terms, 2 * size);
            hashes = Arrays.copyOf(hashes, 2 * size);
            slots = new int[4 * size];
            crowded = null;
            for (int i = 0; i < size; i++) {
                index(terms[i], i);
            }
        }
        hashes[size] = term.hashCode();
        boolean added = index(term, size);
        if (added) {
            terms[size++] = term;
        }
        return added;
    }

    private boolean index(Node term, int position) {
        int slot = slotOf(term, hashes[position]);
        if (slot < 0) {
            crowded = crowded == null ? new HashMap<>() : crowded;
            return crowded.putIfAbsent(term, position) == null;
        }
        boolean free = slots[slot] == 0;
        if (free) {
            slots[slot] = position + 1;
        }
        return free;
    }

    /** The slot that holds the term, or else the free one for it, or else -1. */
    private int slotOf(Object term, int hash) {
        int start = (hash * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(slots.length - 1);
        for (int probe = 0; probe < MOST_PROBES; probe++) {
            int slot = (start + probe) & (slots.length - 1);
            int position = slots[slot] - 1;
            if (position < 0 || (hashes[position] == hash && terms[position].equals(term))) {
                return slot;
            }
        }
        return -1;
    }
}
