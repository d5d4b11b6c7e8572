package org.switchback.simulation;

import java.util.List;

/**
 * All that a scenario can switch on. Each seed draws a subset, since features hide each other's faults when all are on.
 * To add one: name it here, attach it in {@link CatalogDraw}, and give it its meaning in {@link CatalogTurtle} and
 * {@link ReplyBodies} or {@link SimulatedApi}. Taking a feature away must leave a valid scenario: that is how cases shrink.
 */
enum Feature {
    // The catalog's outline.
    DIRECT_FUNCTIONS,
    WALKS,
    TREES,
    HIDDEN_NODES,
    BLANK_NODES,
    TWO_KINDS,
    SHARED_PROPERTIES,
    CONSTANTS,
    SEARCHES,
    DATES,
    SECOND_SOURCE,
    MIRROR,
    DEPENDENCIES,
    LOCAL_DATA,

    // On an edge.
    CAP(Effect.DOUBTS),
    SAMPLE(Effect.DOUBTS),
    NULLS,
    EQUALS_INPUT(Effect.DOUBTS),
    FUZZY,
    SIGN_OF_MORE(Effect.DOUBTS),
    OVERRULED_SIGN,
    RENAMED_FIELD(Effect.DOUBTS),
    UPPER_CASE,
    EPOCH,
    NO_ZONE,
    LISTS_ALL,
    STRICT_SELECTOR,
    TEXT_TEMPLATE,
    BY_POSITION,

    // On a function.
    LINK_PAGING,
    NEXT_URL_PAGING,
    CURSOR_PAGING,
    OFFSET_PAGING,
    NUMBER_PAGING,
    TOTAL,
    EMPTY_PAGES,
    MORE_FLAG,
    FLAG_IN_HEADER,
    END_STATUS(Effect.DOUBTS),
    WINDOW(Effect.DOUBTS),
    TIES(Effect.FAILURES),
    EQUAL_ITEMS(Effect.FAILURES),
    BATCH,
    BATCH_REFUSAL(Effect.DOUBTS),
    BATCH_SAMPLE(Effect.DOUBTS),
    NOT_FOUND,
    ETAG,
    NO_CACHE,
    NO_STORE,
    VERSIONED_URL,
    ALIAS_REDIRECT,
    ALIAS_CASE,

    // For the whole run.
    ALIASES,
    CACHE,
    NARROW,
    RATE_LIMIT,
    CHANGING_DATA,
    LAGGING(Effect.DOUBTS),
    FAILED_REQUESTS(Effect.FAILURES),
    SERVICE_DOWN(Effect.FAILURES),
    ERRORS_IN_200(Effect.FAILURES),
    /** Every list of several pages counts as long. */
    LONG_LISTS;

    /** The worst that a feature excuses. None excuses a wrong answer. */
    enum Effect {
        NONE,
        DOUBTS,
        FAILURES
    }

    static final List<Feature> PAGINGS =
            List.of(LINK_PAGING, NEXT_URL_PAGING, CURSOR_PAGING, OFFSET_PAGING, NUMBER_PAGING);

    final Effect effect;

    Feature() {
        this(Effect.NONE);
    }

    Feature(Effect effect) {
        this.effect = effect;
    }
}
