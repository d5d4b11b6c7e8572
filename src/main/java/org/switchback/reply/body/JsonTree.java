package org.switchback.reply.body;

import com.google.gson.ToNumberPolicy;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.switchback.catalog.JsonSelector;

/** Reads JSON into the tree of a {@link JsonBody}, without recursion, and holds what the items of a list repeat only once. */
public final class JsonTree {
    /** An object with more is a table, and is searched by hash. */
    private static final int MOST_MEMBERS = 48;

    private static final int MOST_SHARED = 256;
    /** Packs of this size need little room to grow, and one wide character widens only its own. */
    private static final int VALUES_PER_PACK = 4_000;

    /** A container that is being filled. It owns the names and values from these positions on. */
    private record Open(boolean object, int firstName, int firstValue) {}

    private final List<String> names = new ArrayList<>();
    private final List<Object> values = new ArrayList<>();
    private final Map<List<String>, String[]> nameLists = new HashMap<>(0);
    private PackedValues pack = new PackedValues();
    private String[] latestNames = {};

    /** Reads the next value, with all that is in it. */
    public Object read(JsonReader reader, int maxDepth) throws IOException {
        Deque<Open> open = new ArrayDeque<>();
        do {
            JsonToken token = reader.peek();
            switch (token) {
                case NAME -> names.add(reader.nextName());
                case BEGIN_OBJECT, BEGIN_ARRAY -> {
                    if (token == JsonToken.BEGIN_OBJECT) {
                        reader.beginObject();
                    } else {
                        reader.beginArray();
                    }
                    open.push(new Open(token == JsonToken.BEGIN_OBJECT, names.size(), values.size()));
                    if (open.size() > maxDepth) {
                        throw ReplyFailures.tooDeep(maxDepth);
                    }
                }
                case END_OBJECT -> {
                    reader.endObject();
                    close(open.pop());
                }
                case END_ARRAY -> {
                    reader.endArray();
                    close(open.pop());
                }
                case NUMBER -> values.add(ToNumberPolicy.LAZILY_PARSED_NUMBER.readNumber(reader));
                case BOOLEAN -> values.add(reader.nextBoolean());
                case NULL -> {
                    reader.nextNull();
                    values.add(JsonSelector.NULL);
                }
                default -> values.add(reader.nextString());
            }
        } while (!open.isEmpty());
        return values.remove(0);
    }

    private void close(Open container) {
        Object closed = container.object()
                ? object(container)
                : new ArrayList<>(values.subList(container.firstValue(), values.size()));
        dropFrom(names, container.firstName());
        dropFrom(values, container.firstValue());
        values.add(closed);
    }

    private static void dropFrom(List<?> stack, int position) {
        for (int last = stack.size() - 1; last >= position; last--) {
            stack.remove(last);
        }
    }

    private Map<String, Object> object(Open container) {
        String[] shared = areLatest(container.firstName()) ? latestNames : sharedNames(container.firstName());
        if (shared == null) {
            Map<String, Object> object = new LinkedHashMap<>();
            for (int i = 0; container.firstName() + i < names.size(); i++) {
                object.put(names.get(container.firstName() + i), values.get(container.firstValue() + i));
            }
            return object;
        }
        latestNames = shared;
        pack = pack.size() < VALUES_PER_PACK ? pack : pack.next();
        JsonObject object = new JsonObject(shared, pack, pack.size());
        for (int i = container.firstValue(); i < values.size(); i++) {
            pack.add(values.get(i));
        }
        return object;
    }

    private boolean areLatest(int firstName) {
        boolean same = names.size() - firstName == latestNames.length;
        for (int i = 0; same && i < latestNames.length; i++) {
            same = latestNames[i].equals(names.get(firstName + i));
        }
        return same;
    }

    /** Null if the names are too many or repeat, or if the reply has too many other lists of names. */
    private String @Nullable [] sharedNames(int firstName) {
        if (names.size() - firstName > MOST_MEMBERS) {
            return null;
        }
        String[] written = new String[names.size() - firstName];
        Arrays.setAll(written, i -> names.get(firstName + i));
        List<String> key = Arrays.asList(written);
        String[] shared = nameLists.get(key);
        if (shared == null && nameLists.size() < MOST_SHARED && new HashSet<>(key).size() == written.length) {
            nameLists.put(key, written);
            return written;
        }
        return shared;
    }
}
