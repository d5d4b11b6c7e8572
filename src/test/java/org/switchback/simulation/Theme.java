package org.switchback.simulation;

import static org.switchback.simulation.Feature.ALIASES;
import static org.switchback.simulation.Feature.ALIAS_CASE;
import static org.switchback.simulation.Feature.ALIAS_REDIRECT;
import static org.switchback.simulation.Feature.BATCH;
import static org.switchback.simulation.Feature.BATCH_REFUSAL;
import static org.switchback.simulation.Feature.BLANK_NODES;
import static org.switchback.simulation.Feature.CACHE;
import static org.switchback.simulation.Feature.CAP;
import static org.switchback.simulation.Feature.CHANGING_DATA;
import static org.switchback.simulation.Feature.CONSTANTS;
import static org.switchback.simulation.Feature.CURSOR_PAGING;
import static org.switchback.simulation.Feature.DEPENDENCIES;
import static org.switchback.simulation.Feature.DIRECT_FUNCTIONS;
import static org.switchback.simulation.Feature.EMPTY_PAGES;
import static org.switchback.simulation.Feature.EQUALS_INPUT;
import static org.switchback.simulation.Feature.EQUAL_ITEMS;
import static org.switchback.simulation.Feature.ETAG;
import static org.switchback.simulation.Feature.FAILED_REQUESTS;
import static org.switchback.simulation.Feature.HIDDEN_NODES;
import static org.switchback.simulation.Feature.LAGGING;
import static org.switchback.simulation.Feature.LINK_PAGING;
import static org.switchback.simulation.Feature.LISTS_ALL;
import static org.switchback.simulation.Feature.LOCAL_DATA;
import static org.switchback.simulation.Feature.LONG_LISTS;
import static org.switchback.simulation.Feature.NEXT_URL_PAGING;
import static org.switchback.simulation.Feature.NOT_FOUND;
import static org.switchback.simulation.Feature.NO_CACHE;
import static org.switchback.simulation.Feature.NULLS;
import static org.switchback.simulation.Feature.NUMBER_PAGING;
import static org.switchback.simulation.Feature.OFFSET_PAGING;
import static org.switchback.simulation.Feature.SAMPLE;
import static org.switchback.simulation.Feature.SEARCHES;
import static org.switchback.simulation.Feature.SHARED_PROPERTIES;
import static org.switchback.simulation.Feature.TIES;
import static org.switchback.simulation.Feature.TOTAL;
import static org.switchback.simulation.Feature.TREES;
import static org.switchback.simulation.Feature.TWO_KINDS;
import static org.switchback.simulation.Feature.VERSIONED_URL;
import static org.switchback.simulation.Feature.WALKS;

import java.util.List;

/** Features that must meet for some kind of fault to show, which they seldom do by chance. Most seeds dwell on one theme. */
enum Theme {
    WAYS_OUT(WALKS, HIDDEN_NODES),
    BLANKS(BLANK_NODES, TREES, DIRECT_FUNCTIONS, EQUAL_ITEMS, NEXT_URL_PAGING, SAMPLE),
    PAGES(DIRECT_FUNCTIONS, TREES, OFFSET_PAGING, NUMBER_PAGING, NEXT_URL_PAGING, TIES, TOTAL, EMPTY_PAGES),
    STALE_PAGES(DIRECT_FUNCTIONS, CACHE, CHANGING_DATA, ETAG, LINK_PAGING),
    STALE_REDIRECTS(DIRECT_FUNCTIONS, CACHE, CHANGING_DATA, ETAG, VERSIONED_URL, NO_CACHE),
    BATCHES(DIRECT_FUNCTIONS, BATCH, BATCH_REFUSAL, NOT_FOUND, CAP, NULLS),
    OTHER_NAMES(DIRECT_FUNCTIONS, WALKS, DEPENDENCIES, ALIASES, ALIAS_CASE, ALIAS_REDIRECT, BATCH),
    DISAGREEMENT(DIRECT_FUNCTIONS, LAGGING),
    SCOPE(TWO_KINDS, SHARED_PROPERTIES, SEARCHES, CONSTANTS, TREES, HIDDEN_NODES, EQUALS_INPUT, DEPENDENCIES),
    WHOLE_LISTS(DIRECT_FUNCTIONS, LISTS_ALL, TREES, NUMBER_PAGING, OFFSET_PAGING, TOTAL, LOCAL_DATA),
    LONG(DIRECT_FUNCTIONS, TREES, BLANK_NODES, LONG_LISTS, CURSOR_PAGING, NUMBER_PAGING, SAMPLE, LAGGING),
    CUT_WALKS(WALKS, TREES, HIDDEN_NODES, DEPENDENCIES, CAP, SAMPLE, CURSOR_PAGING, FAILED_REQUESTS);

    @SuppressWarnings("ImmutableEnumChecker") // Made by List.of.
    private final List<Feature> features;

    Theme(Feature... features) {
        this.features = List.of(features);
    }

    boolean has(Feature feature) {
        return features.contains(feature);
    }
}
