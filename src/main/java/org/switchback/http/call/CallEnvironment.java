package org.switchback.http.call;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.switchback.base.SwitchbackException.Code;
import org.switchback.catalog.Catalog;
import org.switchback.catalog.Function;
import org.switchback.http.UpstreamSettings;
import org.switchback.http.cache.Fetcher;
import org.switchback.http.cache.ReplyCache;
import org.switchback.http.request.Endpoint;
import org.switchback.http.secret.Secrets;
import org.switchback.http.support.Failure;

/**
 * What all calls to a catalog's services share.
 *
 * @param fetchers by the service's name
 * @param longList see {@link org.switchback.http.Caller#longList}
 */
public record CallEnvironment(
        Catalog catalog,
        UpstreamSettings settings,
        Secrets secrets,
        ReplyCache cache,
        Map<Function, Endpoint> endpoints,
        Map<String, Fetcher> fetchers,
        int longList) {
    public Endpoint endpoint(Function function) {
        Endpoint endpoint = endpoints.get(function);
        if (endpoint == null) {
            throw new Failure(
                    Code.INVALID_CATALOG, "the function is only a signature. Give it sb:service, sb:url and sb:input");
        }
        return endpoint;
    }

    Fetcher fetcher(Endpoint endpoint) {
        return requireNonNull(fetchers.get(endpoint.operation().service().name()));
    }
}
