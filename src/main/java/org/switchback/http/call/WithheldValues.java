package org.switchback.http.call;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.switchback.catalog.Edge;
import org.switchback.catalog.Function;
import org.switchback.catalog.Selector;
import org.switchback.http.Redaction;
import org.switchback.http.request.FunctionSelectors;
import org.switchback.http.secret.Echoes;
import org.switchback.proof.Completeness;
import org.switchback.proof.Reason;
import org.switchback.reply.Item;

/** Leaves out the values that a client must not get, and takes the proof from the lists that had them. */
final class WithheldValues {
    private static final Pattern REDACTED_NAME =
            Pattern.compile(Redaction.STAND_IN + "[\\w.-]*+\"\\s*+:|</[\\w:.-]*" + Redaction.STAND_IN);
    /** Not the key that a link echoes. */
    private static final Pattern REDACTED_VALUE = Pattern.compile("(?<!=|%3[Dd]|u003[Dd])" + Redaction.STAND_IN);

    private static final Pattern COMPARISON = Pattern.compile("[=<>]|(?:match|search|contains|starts-with)\\s*\\(");

    private WithheldValues() {}

    static List<Item> withoutSecrets(List<Item> roots, Echoes echoes, @Nullable String place) {
        if (echoes.none()) {
            return roots;
        }
        Completeness doubt = Completeness.unproven(
                Reason.Code.BAD_VALUE,
                "a value was left out, because it holds a secret of the catalog",
                place,
                "Select a field without the secret. If it is no secret, write it in the catalog, or give its variable a name such as ACCOUNT_ID.");
        Predicate<String> secret = text -> echoes.appearInTerm(text) || Echoes.isSealed(text);
        return roots.stream()
                .map(root -> holdsBelow(root, secret) ? without(root, secret, doubt) : root)
                .toList();
    }

    private static boolean holdsBelow(Item item, Predicate<String> withheld) {
        for (Item.Branch branch : item.branches()) {
            for (Item child : branch.items()) {
                if (withheld.test(text(child.term())) || holdsBelow(child, withheld)) {
                    return true;
                }
            }
        }
        return false;
    }

    static Item without(Item item, Predicate<String> withheld, Completeness doubt) {
        if (item.branches().isEmpty()) {
            return item;
        }
        List<Item.Branch> branches = new ArrayList<>();
        for (Item.Branch branch : item.branches()) {
            List<Item> kept = branch.items().stream()
                    .filter(child -> !withheld.test(text(child.term())))
                    .map(child -> without(child, withheld, doubt))
                    .toList();
            branches.add(new Item.Branch(
                    branch.edge(),
                    kept,
                    branch.selected(),
                    kept.size() < branch.items().size()
                            ? branch.completeness().combine(doubt)
                            : branch.completeness()));
        }
        return new Item(item.term(), branches);
    }

    private static String text(@Nullable Node term) {
        if (term == null || term.isBlank()) {
            return "";
        }
        return term.isLiteral() ? term.getLiteralLexicalForm() : term.toString();
    }

    /**
     * A secret that is a common word may have been taken out of a field's name, which no selector then finds, or out of
     * a value by which the function chooses. A replay does not know the word, so it cannot tell which value.
     */
    static Completeness ofRecording(byte @Nullable [] body, Function function) {
        String text = body == null ? "" : new String(body, StandardCharsets.UTF_8);
        if (!text.contains(Redaction.STAND_IN)) {
            return Completeness.PROVEN;
        }
        boolean name = REDACTED_NAME.matcher(text).find();
        return name || (REDACTED_VALUE.matcher(text).find() && choosesByValue(function))
                ? Completeness.unproven(
                        Reason.Code.BAD_VALUE,
                        "the recording has a secret taken out of "
                                + (name ? "a field's name" : "a value that the catalog may filter on"),
                        function.callable().place(),
                        "Ask the service itself, without --mock.")
                : Completeness.PROVEN;
    }

    private static boolean choosesByValue(Function function) {
        return choosesByValue(function.edges())
                || FunctionSelectors.of(function).map(Selector::text).anyMatch(COMPARISON.asPredicate());
    }

    private static boolean choosesByValue(List<Edge> edges) {
        return edges.stream()
                .anyMatch(edge ->
                        edge.pattern() != null || edge.equalsInput() != null || choosesByValue(edge.children()));
    }
}
