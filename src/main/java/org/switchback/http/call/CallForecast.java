package org.switchback.http.call;

import org.switchback.base.SwitchbackException.Code;
import org.switchback.http.UpstreamSettings;
import org.switchback.http.cache.FetchResult;
import org.switchback.http.cache.QueryAccount;
import org.switchback.http.cache.QueryCall;
import org.switchback.http.paging.Pager;
import org.switchback.http.support.Failure;
import org.switchback.http.support.Time;

/** What the rest of one call will cost, for the query's progress and to foresee a limit. */
final class CallForecast {
    private final UpstreamSettings settings;
    private final QueryAccount account;
    private final QueryLimits limits;

    private int read;
    private int left;
    private boolean sure;
    private int toPay;

    CallForecast(UpstreamSettings settings, QueryCall call) {
        this.settings = settings;
        this.account = call.account();
        this.limits = new QueryLimits(settings, account, call.function().callable());
    }

    void update(Pager pager, boolean last, FetchResult fetched) {
        int nowLeft = last ? 0 : pager.estimate().left();
        // Only lists that have declared their length count as progress.
        if (nowLeft > 0 || read > 0) {
            account.pages()
                    .add(pager.pages() - read, nowLeft - left, Time.now() + Time.nanos(limits.leastTime(nowLeft)));
            read = pager.pages();
        }
        left = nowLeft;
        sure = pager.estimate().isSure();
        // The pages after a cached one may be free too, and those read ahead have been paid for.
        int ahead = Math.max(0, fetched.cachedPage().sequence().furthest() - pager.pages());
        toPay = fetched.paid() ? Math.max(0, left - ahead) : 0;
    }

    /** Throws if the call cannot be read to its end, so that no more is spent on it. */
    void requireRoom() {
        if (!sure || left == 0) {
            return;
        }
        int all = read + left;
        String length = "by its own count it has " + all + " pages, ";
        if (all > settings.maxPages()) {
            throw new Failure(
                    Code.LIMIT_REACHED,
                    length + "and the limit is " + settings.maxPages()
                            + ". Raise --max-pages, or ask for larger pages");
        }
        Failure passed = limits.passedBy(toPay, all);
        if (passed != null) {
            throw new Failure(passed.code(), length + passed.reason());
        }
    }
}
