package org.switchback.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.switchback.http.ScriptedApi.json;
import static org.switchback.http.ScriptedApi.status;

import com.github.tomakehurst.wiremock.WireMockServer;
import com.github.tomakehurst.wiremock.client.WireMock;
import com.github.tomakehurst.wiremock.core.WireMockConfiguration;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import okhttp3.Credentials;
import okhttp3.HttpUrl;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchback.cli.Main;
import org.switchback.harness.Child;

class ProxyTest extends CommandFixture {
    private static final String ITEMS = "SELECT ?i { in:a :item ?i }";
    private static final String LOGIN = Credentials.basic("me", "hush@hush");
    private ScriptedApi proxy;

    @BeforeEach
    void startBoth() throws IOException {
        serve(request -> json("{'items': 'direct'}"));
        catalog(service("sb:retries 0"), function("list", LIST));
        proxy = closing(new ScriptedApi(request -> {
            String login = request.headers().get("proxy-authorization");
            if (login != null && !login.equals(LOGIN)) {
                return status(407, "not " + login + " hush-wrong", "Proxy-Authenticate: Basic");
            }
            return request.method().equals("CONNECT")
                    ? tunnel(HttpUrl.get("https://" + request.target()).port())
                    : json("{'items': 'proxied'}");
        }));
    }

    private static ScriptedApi.Action tunnel(int port) {
        return client -> {
            try (Socket server = new Socket(InetAddress.getLoopbackAddress(), port)) {
                client.getOutputStream().write("HTTP/1.1 200 OK\r\n\r\n".getBytes(StandardCharsets.UTF_8));
                new Thread(() -> copy(server, client)).start();
                copy(client, server);
            }
        };
    }

    private static void copy(Socket from, Socket to) {
        try (to) {
            from.getInputStream().transferTo(to.getOutputStream());
        } catch (IOException e) {
            // One side has hung up, which is how a tunnel ends.
        }
    }

    private String proxyWith(String password) {
        return proxy.url().replace("//", "//me:" + password + "@");
    }

    private Ran ask() {
        return run("query", "--results", "csv", ITEMS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"HTTP_PROXY", "http_proxy"})
    void aPlainRequestGoesToTheProxyWithItsCredentials(String variable) {
        environment.put(variable, proxyWith("hush%40hush"));
        assertThat(ask().rows()).containsExactly("proxied");
        assertThat(proxy.targets()).containsExactly(api.url() + "/list/a");
        assertThat(proxy.seen().get(0).headers()).containsEntry("proxy-authorization", LOGIN);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            *                        | direct
            example.org, 127.0.0.1   | direct
            127.0.0.1:PORT           | direct
            ::1,127.0.0.0/8          | direct
            127.0.0.1:1              | proxied
            10.0.0.0/8,0.0.1,[,::1/0 | proxied
            """)
    void noProxyNamesTheExceptions(String list, String way) {
        environment.put("HTTP_PROXY", proxy.url().replace("http://", ""));
        environment.put(
                "no_proxy", list.replace("PORT", "" + HttpUrl.get(api.url()).port()));
        assertThat(ask().rows()).containsExactly(way);
    }

    @Test
    void aMockAndTheOtherSchemeGoDirect() {
        environment.put("HTTPS_PROXY", proxy.url());
        assertThat(ask().rows()).containsExactly("direct");
        environment.put("HTTP_PROXY", proxy.url());
        assertThat(run("query", "--results", "csv", "--mock", api.url(), ITEMS).rows())
                .containsExactly("direct");
        assertThat(proxy.seen()).isEmpty();
    }

    @Test
    void mistakesAreNamedWithoutThePassword() throws IOException {
        environment.put("HTTP_PROXY", proxyWith("hush-wrong"));
        assertThat(ask().err()).contains("407", "Basic ***").doesNotContain("hush");
        environment.put("HTTP_PROXY", proxyWith("hush/hush"));
        assertThat(ask().err()).contains("HTTP_PROXY must be a URL").doesNotContain("hush");
        baseUrl = baseUrl.replace("http:", "https:");
        catalog(service(""), function("list", LIST));
        environment.put("HTTPS_PROXY", proxyWith("hush-wrong"));
        assertThat(ask().err()).contains("HTTPS_PROXY", "user and password").doesNotContain("hush", "attempts");
        assertThat(proxy.seen()).hasSize(2);
        assertThat(api.seen()).isEmpty();
    }

    @Test
    void aHostWithAnUnderscoreDoesNotGoRoundTheProxy() throws IOException {
        baseUrl = "http://my_api.localhost:" + HttpUrl.get(api.url()).port();
        catalog(service("sb:retries 0"), function("list", LIST));
        environment.put("HTTP_PROXY", proxyWith("hush%40hush"));
        assertThat(ask().rows()).containsExactly("proxied");
        assertThat(proxy.targets()).containsExactly(baseUrl + "/list/a");
    }

    @Test
    void aUserMayHaveAWindowsDomain() {
        environment.put("HTTP_PROXY", proxy.url().replace("//", "//localhost\\me:hush@"));
        ask();
        assertThat(proxy.seen().get(0).headers())
                .containsEntry("proxy-authorization", Credentials.basic("localhost\\me", "hush"));
    }

    @Test
    void aPasswordThatIsAPlainWordStaysInData() {
        environment.put("HTTPS_PROXY", proxyWith("direct"));
        Ran ran = ask();
        assertThat(ran.rows()).containsExactly("direct");
        assertThat(ran.err()).startsWith("complete");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            404 | Proxy-Status: gate; error=destination_not_found | came from the proxy
            404 | X-Squid-Error: ERR_ACCESS_DENIED 0              | came from the proxy
            407 | Proxy-Authenticate: Basic                       | Give its user and password
            404 | Proxy-Status: gate; received-status=404         | complete, 1 call
            """)
    void theProxysOwnRefusalIsNotTheServicesAnswer(int code, String header, String says) {
        environment.put(
                "HTTP_PROXY",
                closing(new ScriptedApi(request -> status(code, "", header))).url());
        assertThat(ask().err()).contains(says);
    }

    @Test
    void javasOwnPropertiesComeFirst() {
        environment.put("HTTP_PROXY", api.url());
        Map<String, String> properties = Map.of(
                "http.proxyHost", "127.0.0.1",
                "http.proxyPort", "" + HttpUrl.get(proxy.url()).port(),
                "http.nonProxyHosts", "");
        properties.forEach(System::setProperty);
        try {
            assertThat(ask().rows()).containsExactly("proxied");
        } finally {
            properties.keySet().forEach(System::clearProperty);
        }
    }

    /** In a process of its own, since Java reads its trust store once. */
    @Test
    void tlsGoesThroughATunnelAndTheServiceSeesNoProxyCredentials() throws IOException {
        Path keys = folder.resolve("keys.p12");
        try (Child keytool = new Child(
                folder,
                Map.of(),
                Path.of(Child.JAVA).resolveSibling("keytool"),
                "-genkeypair",
                "-keyalg",
                "EC",
                "-dname",
                "CN=test",
                "-ext",
                "san=ip:127.0.0.1",
                "-keystore",
                keys,
                "-storepass",
                "password")) {
            assertThat(keytool.exit()).as(keytool.output()).isZero();
        }
        WireMockServer secure = new WireMockServer(WireMockConfiguration.options()
                .bindAddress("127.0.0.1")
                .httpDisabled(true)
                .dynamicHttpsPort()
                .keystorePath(keys.toString()));
        secure.start();
        closing((AutoCloseable) secure::stop);
        secure.stubFor(WireMock.get("/list/a").willReturn(WireMock.okJson("{\"items\": \"tunnelled\"}")));
        baseUrl = "https://127.0.0.1:" + secure.httpsPort();
        catalog(service(""), function("list", LIST));
        try (Child query = new Child(
                folder,
                Map.of("https_proxy", proxyWith("hush%40hush"), "no_proxy", "example.org"),
                Child.JAVA,
                "-XX:TieredStopAtLevel=1",
                "-Djavax.net.ssl.trustStore=" + keys,
                "-Djavax.net.ssl.trustStorePassword=password",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "query",
                "--catalog",
                catalogFile(),
                ITEMS)) {
            assertThat(query.exit()).as(query.output()).isZero();
            assertThat(query.output()).contains("tunnelled");
        }
        assertThat(proxy.targets()).containsExactly("127.0.0.1:" + secure.httpsPort());
        assertThat(proxy.seen().get(0).headers()).containsEntry("proxy-authorization", LOGIN);
        assertThat(secure.getAllServeEvents())
                .singleElement()
                .matches(event -> !event.getRequest().containsHeader("Proxy-Authorization"));
    }
}
