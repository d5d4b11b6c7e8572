package org.switchback.reply.selection;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.switchback.base.text.NameMemo;

/**
 * What the name of a field or header says about the lists near it, however it is cased and punctuated.
 *
 * @param letters its letters and digits, in lower case
 * @param subject the singular of the list that it is named after, such as {@code comment} for {@code comments_count}, or ""
 * @param roleForSubject what it says of that list
 */
public record FieldName(String letters, Meaning role, String subject, Meaning roleForSubject) {
    public enum Meaning {
        /** Leads to the next page. */
        NEXT("""
                next nextlink nexturl nexturi nexthref nextpage nextpageurl nextpageuri nextpagelink nextpagepath
                nextpagetoken nextpagecursor nextpagekey nextpageid nextpagenumber nexttoken nextcursor nextcursorstr
                nextcursormark nextmarker nextoffset nextstart nextstartkey nextkey nextbatch nextresults nextmaxid
                nextrecordsurl nextcontinuationtoken nextpartitionkey odatanextlink hydranext continuation continuationtoken
                continuetoken resumptiontoken paginationtoken paginationkey lastevaluatedkey endcursor aftercursor afterurl
                afterkey cursornext pagenext linknext nextpageparams nextpageparameters nextkeymarker nextrange
                unprocessedkeys"""),
        /** Leads to the next page, unless it repeats what was sent or is a record's own field. */
        CURSOR("cursor after marker scrollid bookmark continue pagetoken searchafter startingafter"),
        /** True if the list goes on, false if it ends. */
        MORE("""
                hasmore hasnext hasnextpage hasmorepages hasmoreitems hasmoreresults hasmoredata hasmorerecords more
                moreresults moreitems morerecords moreavailable moredata moreresultsavailable moreitemsincollection
                nextpageexists nextpageavailable"""),
        /** True if the list is cut. False does not say that it has no further page. */
        CUT("truncated istruncated incomplete exceededtransferlimit limitexceeded resultstruncated"),
        /** True if the service gave up on this page. No later page makes up for that. */
        GAVE_UP("incompleteresults incompletesearch partialresults ispartial timedout terminatedearly"),
        /** False if the list goes on. */
        LAST("islast islastpage endofstream endofrecords endoflist listcomplete"),
        /** As {@link #LAST}, beside another paging word. */
        BARE_LAST("last done"),
        TOTAL("""
                totalcount totalresults totalresultcount totalresultsavailable totalitems totalitemcount totalelements
                totalrecords totalrecordcount totalentries totalrows totalhits totalsize totalmatches totalfound totaldocs
                totalobjects numfound nbhits odatacount hydratotalitems completelistsize numberofrecords numbermatched
                recordsfiltered estimatedtotalhits fullcount"""),
        /** Of the whole list or of one page. */
        COUNT("resultcount resultscount recordcount hitcount numresults"),
        /** A count beside another paging word, or in an object that holds nothing but the list. */
        BARE_COUNT("total count found"),
        PAGES("totalpages totalpagecount lastpage nbpages"),
        /** As {@link #PAGES} outside a record: a book has pages too. */
        BARE_PAGES("pages pagecount numpages numberofpages"),
        /** Shows that there is paging, and nothing else. */
        POSITION("""
                offset startat startindex maxresults perpage pagesize itemsperpage resultsperpage hitsperpage currentpage
                pagenumber pageindex pageable numberofelements previous prev prevpage previouspage prevpageurl prevcursor
                previouscursor startcursor hasprevious haspreviouspage retmax retstart"""),
        /** As {@link #POSITION}, if it is a number outside a record. */
        BARE_POSITION("page limit start skip size rows from top"),
        /** An object that holds the paging's fields. */
        ENVELOPE("""
                meta metadata links link paging pagination paginator pager pageinfo pagedetails pagemeta paginginfo cursors
                responsemetadata resultinfo searchinformation searchmetadata info hydraview queries additionaldata attr"""),
        /** Stands in replies of any kind, and is no data. */
        REMARK("""
                ok success object kind took maxscore etag self href requestid odatacontext context apiversion typename
                error errors warnings shards numfoundexact"""),
        /** Makes its object a record, as opposed to an envelope. */
        IDENTITY("id uuid guid slug doi isbn"),
        DATA("");

        private final String names;

        Meaning(String names) {
            this.names = names;
        }

        /** Whether a name says this wherever it stands, and whatever prefix it has. */
        public boolean isPlain() {
            return this == NEXT || this == MORE || this == TOTAL || this == PAGES;
        }
    }

    /** As in {@code opensearch:totalResults}, {@code openSearch$totalResults} and {@code @iot.nextLink}. */
    private static final Pattern PREFIX = Pattern.compile("^(?:\\w+[:$]|@\\w+\\.)");

    private static final NameMemo<FieldName> KNOWN = new NameMemo<>(
            name -> read(letters(name), letters(PREFIX.matcher(name).replaceFirst(""))));
    private static final Map<String, Meaning> ROLES = new HashMap<>();
    private static final List<Map.Entry<String, Meaning>> SUFFIXES = List.of(
            Map.entry("odatanextlink", Meaning.NEXT),
            Map.entry("nextpagetoken", Meaning.NEXT),
            Map.entry("nextcursor", Meaning.NEXT),
            Map.entry("nexttoken", Meaning.NEXT),
            Map.entry("nextlink", Meaning.NEXT),
            Map.entry("nextpage", Meaning.NEXT),
            Map.entry("nexturl", Meaning.NEXT),
            Map.entry("next", Meaning.NEXT),
            Map.entry("cursor", Meaning.NEXT),
            Map.entry("hasmore", Meaning.MORE),
            Map.entry("truncated", Meaning.CUT),
            Map.entry("odatacount", Meaning.TOTAL),
            Map.entry("totalcount", Meaning.TOTAL),
            Map.entry("count", Meaning.COUNT),
            Map.entry("total", Meaning.TOTAL));
    private static final List<Map.Entry<String, Meaning>> PREFIXES = List.of(
            Map.entry("hasmore", Meaning.MORE),
            Map.entry("more", Meaning.MORE),
            Map.entry("total", Meaning.TOTAL),
            Map.entry("numberof", Meaning.COUNT),
            Map.entry("num", Meaning.COUNT));
    private static final Set<String> MONEY =
            Set.of("tax", "discount", "fee", "price", "payment", "refund", "charg", "cost", "lin", "lineitem", "item");
    private static final Set<String> USUAL_LISTS = Set.of(
            "item",
            "data",
            "result",
            "valu",
            "record",
            "entry",
            "hit",
            "doc",
            "nod",
            "edg",
            "row",
            "content",
            "element",
            "hydramember");
    private static final Set<String> IRREGULAR_PLURALS =
            Set.of("people", "children", "staff", "media", "feed", "history");
    private static final Set<String> WRAPPERS = Set.of(
            "data", "result", "results", "response", "embedded", "message", "payload", "hits", "body", "d", "query");

    static {
        for (Meaning role : Meaning.values()) {
            role.names.lines().forEach(line -> List.of(line.split(" ")).forEach(name -> ROLES.put(name, role)));
        }
    }

    public static FieldName of(String name) {
        return KNOWN.get(name);
    }

    private static FieldName read(String letters, String unprefixed) {
        Meaning local = ROLES.get(unprefixed);
        Meaning role = ROLES.getOrDefault(letters, local != null && local.isPlain() ? local : Meaning.DATA);
        for (Map.Entry<String, Meaning> suffix : SUFFIXES) {
            if (letters.endsWith(suffix.getKey())) {
                String subject =
                        letters.substring(0, letters.length() - suffix.getKey().length());
                return about(letters, role, suffix, subject.replaceFirst("^total", ""));
            }
        }
        for (Map.Entry<String, Meaning> prefix : PREFIXES) {
            if (letters.startsWith(prefix.getKey())) {
                return about(
                        letters, role, prefix, letters.substring(prefix.getKey().length()));
            }
        }
        return new FieldName(letters, role, "", Meaning.DATA);
    }

    private static FieldName about(String letters, Meaning role, Map.Entry<String, Meaning> affix, String plural) {
        String subject = singular(plural);
        boolean money = affix.getKey().equals("total") && MONEY.contains(subject);
        return new FieldName(letters, role, money ? "" : subject, affix.getValue());
    }

    /** Equal for a word and its regular plural. */
    private static String singular(String word) {
        int end = word.length();
        end -= word.startsWith("s", end - 1) ? 1 : 0;
        end -= word.startsWith("e", end - 1) ? 1 : 0;
        return word.startsWith("ie", end - 1) ? word.substring(0, end - 1) + "y" : word.substring(0, end);
    }

    /** What {@link #subject} holds in the names of fields about this one. */
    public String singular() {
        return singular(letters);
    }

    boolean isPlural() {
        return letters.endsWith("s") || letters.endsWith("list") || IRREGULAR_PLURALS.contains(letters);
    }

    /** Whether replies usually give this name to the list that was asked for. */
    public boolean isUsualList() {
        return USUAL_LISTS.contains(singular());
    }

    /** Whether replies usually give this name to an object that only wraps their data. */
    public boolean isWrapper() {
        return WRAPPERS.contains(letters);
    }

    static String letters(String name) {
        StringBuilder letters = new StringBuilder(name.length());
        name.codePoints().filter(Character::isLetterOrDigit).forEach(letters::appendCodePoint);
        return letters.toString().toLowerCase(Locale.ROOT);
    }
}
