package org.switchback.execute.facts;

import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/** Estimates how much one query's facts take, on a 64-bit JVM with compressed pointers. */
final class FactSize {
    /** Long text takes the memory of several facts. */
    private static final int CHARACTERS_PER_FACT = 512;

    /** It includes what paging keeps of an item, but not its text. */
    private static final long FACT_BYTES = 170;

    /** What a fact's place in its page takes of that. */
    private static final int TREE_BYTES = 40;

    private static final int LITERAL_BYTES = 100;
    private static final int SET_BYTES = 240;

    private long facts;
    private long inMemory;
    private long onDisk;
    private long itemsOnDisk;

    void count(@Nullable Node term, boolean spilled) {
        facts += 1
                + (term != null && term.isLiteral()
                        ? term.getLiteralLexicalForm().length() / CHARACTERS_PER_FACT
                        : 0);
        if (spilled) {
            onDisk += bytesOf(term);
        } else {
            inMemory += bytesOf(term);
        }
    }

    void countSpilledItems(int items) {
        itemsOnDisk += items;
    }

    /** For a spilled term that a set or an index holds all the same. */
    void countKept(Node term) {
        onDisk -= Math.min(onDisk, bytesOf(term));
        inMemory += bytesOf(term) - TREE_BYTES;
    }

    private static long bytesOf(@Nullable Node term) {
        if (term == null || term.isURI()) {
            return FACT_BYTES + (term == null ? 0 : term.getURI().length());
        }
        return FACT_BYTES
                + LITERAL_BYTES
                + (term.isLiteral() ? term.getLiteralLexicalForm().length() : 0);
    }

    /** Spilled ones included. */
    long facts() {
        return facts;
    }

    /** Each row that the query holds is taken to keep the terms of one spilled item in memory. */
    long bytes(int sets, long rows) {
        long inRows = onDisk == 0 || rows >= itemsOnDisk ? onDisk : onDisk / itemsOnDisk * rows;
        return inMemory + (long) SET_BYTES * sets + inRows;
    }
}
