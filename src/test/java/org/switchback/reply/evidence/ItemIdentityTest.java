package org.switchback.reply.evidence;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class ItemIdentityTest {
    /** Equal items with an id become one blank node, which is sound only if their repeat is noticed. */
    @Test
    void anItemWithAnIdHasAnIdentity() {
        ItemIdentity identity = new ItemIdentity(List.of());
        List<String> ids =
                List.of("", "_", "user", "user_", "updatedBy", "updated_by_", "highlight_", "score_").stream()
                        .flatMap(start -> List.of("id", "Id", "ID", "uuid", "guid").stream()
                                .map(start::concat))
                        .filter(ItemIdentity::isId)
                        .toList();
        assertThat(ids).contains("id", "_id", "userId", "user_uuid").doesNotContain("updated_by_id", "userid");
        assertThat(ids)
                .allSatisfy(id -> assertThat(identity.of(new TreeMap<>(Map.of("/" + id, "7", "/stars", "5"))))
                        .as(id)
                        .isNotNull());
    }
}
