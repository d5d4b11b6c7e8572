package org.switchback.reply.spill;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.apache.jena.datatypes.RDFDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.jspecify.annotations.Nullable;
import org.switchback.catalog.Edge;
import org.switchback.proof.Completeness;
import org.switchback.reply.Item;

/** Writes trees of items as bytes that only the same instance can read back. */
final class ItemCodec {
    /** {@code writeUTF} takes 65,535 bytes, and up to three for a character. */
    private static final int LONGEST_PIECE = 20_000;

    private static final int HIDDEN = 0;
    private static final int IRI = 1;
    private static final int TYPED = 2;
    private static final int TAGGED = 3;
    private static final int KEPT = 4;

    /** What must come back as the very same object, such as edges and blank nodes. It stays in memory. */
    private final List<Object> kept = new ArrayList<>();

    private final IdentityHashMap<Object, Integer> numbers = new IdentityHashMap<>();

    void write(List<Item> items, DataOutput out) throws IOException {
        writeNumber(items.size(), out);
        for (Item item : items) {
            writeTerm(item.term(), out);
            writeNumber(item.branches().size(), out);
            for (Item.Branch branch : item.branches()) {
                writeKept(branch.edge(), out);
                write(branch.items(), out);
                writeNumber(branch.selected(), out);
                writeKept(branch.completeness(), out);
            }
        }
    }

    List<Item> read(DataInput in) throws IOException {
        Item[] items = new Item[readNumber(in)];
        for (int i = 0; i < items.length; i++) {
            Node term = readTerm(in);
            Item.Branch[] branches = new Item.Branch[readNumber(in)];
            for (int j = 0; j < branches.length; j++) {
                branches[j] =
                        new Item.Branch((Edge) readKept(in), read(in), readNumber(in), (Completeness) readKept(in));
            }
            items[i] = new Item(term, List.of(branches));
        }
        return List.of(items);
    }

    private void writeTerm(@Nullable Node term, DataOutput out) throws IOException {
        if (term == null) {
            out.write(HIDDEN);
        } else if (term.isURI()) {
            out.write(IRI);
            writeText(term.getURI(), out);
        } else if (!term.isLiteral() || term.getLiteralBaseDirection() != null) {
            out.write(KEPT);
            writeKept(term, out);
        } else if (term.getLiteralLanguage().isEmpty()) {
            out.write(TYPED);
            writeText(term.getLiteralLexicalForm(), out);
            writeKept(term.getLiteralDatatype(), out);
        } else {
            out.write(TAGGED);
            writeText(term.getLiteralLexicalForm(), out);
            writeText(term.getLiteralLanguage(), out);
        }
    }

    private @Nullable Node readTerm(DataInput in) throws IOException {
        return switch (in.readByte()) {
            case HIDDEN -> null;
            case IRI -> NodeFactory.createURI(readText(in));
            case TYPED -> NodeFactory.createLiteralDT(readText(in), (RDFDatatype) readKept(in));
            case TAGGED -> NodeFactory.createLiteralLang(readText(in), readText(in));
            default -> (Node) readKept(in);
        };
    }

    private void writeKept(Object object, DataOutput out) throws IOException {
        Integer number = numbers.get(object);
        if (number == null) {
            number = kept.size();
            numbers.put(object, number);
            kept.add(object);
        }
        writeNumber(number, out);
    }

    private Object readKept(DataInput in) throws IOException {
        return kept.get(readNumber(in));
    }

    /** In pieces, of which only the last is short. */
    private static void writeText(String text, DataOutput out) throws IOException {
        for (int at = 0; at <= text.length(); at += LONGEST_PIECE) {
            out.writeUTF(text.substring(at, Math.min(text.length(), at + LONGEST_PIECE)));
        }
    }

    private static String readText(DataInput in) throws IOException {
        String piece = in.readUTF();
        if (piece.length() < LONGEST_PIECE) {
            return piece;
        }
        StringBuilder text = new StringBuilder(piece);
        while (piece.length() == LONGEST_PIECE) {
            piece = in.readUTF();
            text.append(piece);
        }
        return text.toString();
    }

    /** One byte for the usual small number, and a negative one before four for any other. */
    private static void writeNumber(int number, DataOutput out) throws IOException {
        boolean small = number >= 0 && number <= Byte.MAX_VALUE;
        out.write(small ? number : -1);
        if (!small) {
            out.writeInt(number);
        }
    }

    private static int readNumber(DataInput in) throws IOException {
        int small = in.readByte();
        return small >= 0 ? small : in.readInt();
    }
}
