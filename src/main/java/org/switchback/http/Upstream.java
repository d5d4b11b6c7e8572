package org.switchback.http;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;
import org.switchback.catalog.Catalog;
import org.switchback.catalog.Function;
import org.switchback.catalog.Operation;
import org.switchback.catalog.Service;
import org.switchback.http.auth.AuthInterceptors;
import org.switchback.http.auth.AuthSchemes;
import org.switchback.http.cache.Fetcher;
import org.switchback.http.cache.QueryAccount;
import org.switchback.http.cache.ReplyCache;
import org.switchback.http.cache.ReplyStore;
import org.switchback.http.cache.WaitingQueries;
import org.switchback.http.call.CallEnvironment;
import org.switchback.http.client.Interceptor;
import org.switchback.http.client.ServiceClient;
import org.switchback.http.disk.DiskReplyStore;
import org.switchback.http.disk.ReplyDatabase;
import org.switchback.http.ratelimit.Quota;
import org.switchback.http.ratelimit.SlidingWindow;
import org.switchback.http.redis.RedisConnection;
import org.switchback.http.redis.RedisQuota;
import org.switchback.http.redis.RedisReplyStore;
import org.switchback.http.request.Endpoint;
import org.switchback.http.request.RequestDefaults;
import org.switchback.http.secret.Secrets;
import org.switchback.http.support.Meters;
import org.switchback.http.support.MicrometerMeters;
import org.switchback.http.support.Threads;
import org.switchback.http.support.Time;
import org.switchback.http.transport.MockAddress;
import org.switchback.http.transport.Network;
import org.switchback.http.transport.OkHttpNetwork;
import org.switchback.http.transport.Proxies;

/** The way to a catalog's services, shared by all queries. Thread-safe. */
public final class Upstream implements AutoCloseable {

    private final Catalog catalog;
    private final UpstreamSettings settings;
    private final Secrets secrets = new Secrets();
    private final Threads threads;
    private final ReplyCache cache;
    private final Network network;
    private final AuthInterceptors auth;
    private final @Nullable RedisConnection redis;
    private @Nullable ReplyDatabase disk;
    private final WaitingQueries waitingQueries;
    private final CallEnvironment environment;

    public Upstream(Catalog catalog, UpstreamSettings settings) {
        this(catalog, settings, new Threads(), null, Caller.LONG_LIST);
    }

    /** @param simulated stands in for the real network */
    Upstream(Catalog catalog, UpstreamSettings settings, Threads threads, @Nullable Network simulated, int longList) {
        this.threads = threads;
        this.catalog = catalog;
        this.settings = settings;
        auth = new AuthInterceptors(secrets, settings.mockUrl().isPresent());
        cache = new ReplyCache(settings.cacheBytes());
        int connections = catalog.services().stream()
                .mapToInt(service -> Math.min(service.maxConcurrency(), 10_000))
                .sum();
        MockAddress mock = settings.mockUrl()
                .map(url -> new MockAddress(HttpUrl.get(url), settings.replaying(), secrets))
                .orElse(null);
        network = simulated != null
                ? simulated
                : new OkHttpNetwork(
                        mock,
                        new Proxies(mock == null ? settings.environment() : Map.of(), secrets),
                        settings.maxReplyBytes(),
                        connections + 8,
                        threads);
        waitingQueries = new WaitingQueries(threads);
        if (settings.replaying()) {
            secrets.add(Redaction.STAND_IN);
        }
        redis = settings.redisUrl().isEmpty()
                ? null
                : new RedisConnection(settings.redisUrl().get(), threads);
        try {
            disk = settings.disk().map(ReplyDatabase::new).orElse(null);
            environment = newEnvironment(longList);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    private CallEnvironment newEnvironment(int longList) {
        Map<Function, Endpoint> endpoints = new HashMap<>();
        Map<String, Fetcher> fetchers = new HashMap<>();
        Map<String, RequestDefaults> allDefaults = new HashMap<>();
        for (Function function : catalog.functions()) {
            Operation operation = function.operation();
            if (operation != null) {
                Service service = operation.service();
                RequestDefaults own =
                        new RequestDefaults(operation, AuthSchemes.of(service).credentials(secrets), secrets);
                RequestDefaults defaults = allDefaults.computeIfAbsent(own.identity(), absent -> own);
                fetchers.computeIfAbsent(service.name(), absent -> newFetcher(service, defaults));
                endpoints.put(function, new Endpoint(function, catalog.functions(), defaults));
            }
        }
        endpoints.values().forEach(endpoint -> endpoint.compareWith(endpoints.values()));
        return new CallEnvironment(catalog, settings, secrets, cache, endpoints, fetchers, longList);
    }

    private Fetcher newFetcher(Service service, RequestDefaults defaults) {
        Meters meters = settings.metrics().isEmpty()
                ? Meters.NONE
                : new MicrometerMeters(settings.metrics().get(), catalog.shorten(service.name()));
        String base = defaults.base().toString();
        List<Interceptor> interceptors = new Interceptors(settings, secrets, threads, network, auth)
                .of(
                        service,
                        quota(service.rateLimit(), List.of(service.name(), base)),
                        own -> quota(own.limit(), List.of(service.name(), base, own.name())),
                        meters);
        return new Fetcher(cache, store(service), new ServiceClient(interceptors), meters);
    }

    /** Where the service's replies are kept outside this process, if anywhere. */
    private @Nullable ReplyStore store(Service service) {
        if (disk != null) {
            return new DiskReplyStore(disk, settings, secrets);
        }
        boolean shares =
                settings.cacheBytes() > 0 && !settings.repeatable() && !Duration.ZERO.equals(service.cacheFor());
        return redis != null && shares ? new RedisReplyStore(redis, settings, secrets) : null;
    }

    /** Replicas share the limits that have the same {@code name}. */
    private Quota quota(Service.@Nullable RateLimit limit, List<String> name) {
        if (limit == null || settings.replaying()) {
            return Quota.UNLIMITED;
        }
        return redis == null
                ? new SlidingWindow(limit.requests(), Time.nanos(limit.per()))
                : new RedisQuota(redis, name, limit, settings.replicas());
    }

    /** See {@link UpstreamSettings#withFirstReleaseCalls}. */
    public boolean makesFirstReleaseCalls() {
        return settings.firstReleaseCalls();
    }

    /** The query's time starts now. Close the caller when the query ends. */
    public Caller newCaller(Caller.Terms terms) {
        return network.attend(newQueryCaller(terms));
    }

    QueryCaller newQueryCaller(Caller.Terms terms) {
        return new QueryCaller(environment, new QueryAccount(terms, waitingQueries, secrets));
    }

    /** Fails the calls under way. */
    @Override
    public void close() {
        if (!waitingQueries.close()) {
            return;
        }
        if (redis != null) {
            redis.close();
        }
        threads.close();
        network.close();
        if (disk != null) {
            disk.close();
        }
    }
}
