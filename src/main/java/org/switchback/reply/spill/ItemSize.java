package org.switchback.reply.spill;

import java.util.List;
import org.apache.jena.graph.Node;
import org.switchback.reply.Item;
import org.switchback.reply.mapping.UnusedEdges;

/** The memory that mapped items take on a 64-bit JVM with compressed pointers, rounded up. */
public final class ItemSize {
    private ItemSize() {}

    /** It stops counting once the bytes exceed the room. */
    public static long of(List<Item> items, long room) {
        long bytes = 32;
        for (Item item : items) {
            if (bytes > room) {
                break;
            }
            Node term = item.term();
            bytes += term == null
                    ? 64
                    : term.isLiteral()
                            ? 192 + 2L * term.getLiteralLexicalForm().length()
                            : term.isURI() ? 128 + term.getURI().length() : 192;
            for (Item.Branch branch : item.branches()) {
                bytes += UnusedEdges.isStandIn(branch) ? 4 : 40 + of(branch.items(), room - bytes);
            }
        }
        return bytes;
    }
}
