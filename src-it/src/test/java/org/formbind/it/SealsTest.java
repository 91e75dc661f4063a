package org.formbind.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.formbind.it.app.Desk;
import org.formbind.it.app.Doc;
import org.formbind.it.browser.Chromium;
import org.formbind.test.FormField;
import org.formbind.test.FormPage;
import org.formbind.test.FormTester;
import org.formbind.web.FormbindConfigurer;
import org.htmlunit.html.HtmlInput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.SpringBootVersion;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.core.env.MapPropertySource;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.mock.web.MockServletContext;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.support.AnnotationConfigWebApplicationContext;
import org.springframework.web.servlet.config.annotation.EnableWebMvc;

/** Under {@code formbind.sealed}, a post may change only what its page offered. */
class SealsTest {
    static final String OLD = "an old secret of thirty-two characters";
    static final String NEW = "a new secret of thirty-two characters";
    static final String[] SEALED = {"formbind.sealed=true", "formbind.secrets=" + OLD};
    static final String[] ROTATING = {"formbind.sealed=true", "formbind.secrets[0]=" + NEW, "formbind.secrets[1]=" + OLD
    };

    private static final String PAGE = """
            <bind:summary/><input bind:field=`*{title}`><input readonly bind:field=`*{notes}`><input disabled bind:field=`*{open}`>
            <bind:checkboxes field=`*{labels}` options=`${ {'x', 'y'} }`/><bind:dictionary field=`*{links}`/><bind:list field=`*{words}`/>""" + StalePagesTest.ITEMS;

    private static Desk<Doc> desk(String attributes, String markup) {
        return new Desk<Doc>(new Doc(), attributes, markup) {}.in(SEALED);
    }

    /** What a browser would post. */
    static Map<String, String[]> fieldsOf(FormPage page) {
        Map<String, String[]> fields = new LinkedHashMap<>();
        page.html()
                .getForms()
                .get(0)
                .getParameterListForSubmit(null)
                .forEach(pair -> fields.merge(
                        pair.getName(), new String[] {pair.getValue()}, StringUtils::concatenateStringArrays));
        return fields;
    }

    static List<String> pairsOf(FormPage page) {
        return fieldsOf(page).entrySet().stream()
                .flatMap(field ->
                        Arrays.stream(field.getValue()).map(value -> encoded(field.getKey()) + "=" + encoded(value)))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    static String encoded(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8);
    }

    /** The status, and the reason of a refusal. */
    static String post(String url, List<String> pairs, String... headers) {
        HttpResponse<String> answer = send(url, pairs, headers);
        return answer.statusCode() == 200 ? "200" : answer.statusCode() + " " + answer.body();
    }

    static HttpResponse<String> send(String url, List<String> pairs, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url))
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString(String.join("&", pairs)));
        return CLIENT.sendAsync(
                        (headers.length == 0 ? request : request.headers(headers)).build(),
                        HttpResponse.BodyHandlers.ofString())
                .join();
    }

    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void honestUsePassesThroughRedisplays(boolean script) {
        Desk<Doc> desk = desk("", PAGE);
        FormPage page = desk.open(script);
        page.field("labels").choose("y");
        page.field("items").row(0).remove();
        FormField added = page.field("items").add().moveUp().field("quantity").type("x");
        page.submit();
        added.type("4");
        page.field("links").entry("it's").type("5");
        page.submit().assertAccepted();
        assertThat(desk.stored).hasToString("[t, n, s, false, [x, y], [u, v], {a=1, it's=5}, [b2, null4, c3]]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            secret=x                          | "secret" is not on the page
            SECRET=x | "SECRET" is not on the page
            [secret]=x | "[secret]" is not on the page
            doc.secret=x | "doc.secret" is not on the page
            !secret=x                         | "secret" is not on the page
            _secret=on                        | "secret" is not on the page
            _formbind.pack=MCw2LDEsc2VjcmV0eA | "secret" is not on the page
            open=true                         | "open" holds a value that the page did not offer
            notes=x                           | "notes" holds a value that the page did not offer
            labels=z                          | "labels" holds a value that the page did not offer
            items[0].name=x                   | "items[0].name" is not on the page
            items[0][name]=x | "items[0][name]" is not on the page
            words=w                           | "words" holds a value that the page did not offer
            words.Index=new_1 | "words" has no such row, and takes no new one. If a fragment has rendered the row, give its controls bind:field
            _formbind.action=remove:words[0]  | "words" has a row that cannot be removed
            _formbind.action=up:words[1]      | "words" has rows that cannot be moved
            links[0].Key=cpu                  | "links[0].Key" holds a value that the page did not offer
            links[0].Key.Was=it's             | "links[0].Key.Was" is not on the page
            title.Fixed=                      | "title" is not in the format of its control
            """)
    void aBreachNamesItsFieldAndTheHandlerDoesNotRun(String added, String reason) {
        Desk<Doc> desk = desk("", PAGE);
        List<String> pairs = pairsOf(desk.open());
        pairs.add(0, added);
        assertThat(post(desk.url(), pairs)).isEqualTo("400 The field " + reason + ". Nothing was saved.");
        assertThat(desk.result).isNull();
    }

    @Test
    void theQueryAndJsonInAFieldGetNoFurther() {
        Desk<Doc> desk = desk("th:action=`@{${here}(id=1)}`", "<input bind:field=`*{title}`>");
        desk.model.put("here", desk.path);
        List<String> pairs = pairsOf(desk.open());
        assertThat(post(desk.url() + "?id=1&secret=x", pairs)).startsWith("400 The field \"secret\"");
        assertThat(post(desk.url() + "?id=2", pairs)).contains("another page or address");
        assertThat(post(desk.url() + "?id=1&doc=" + encoded("{\"secret\":\"x\"}"), pairs))
                .startsWith("400");
        assertThat(post(desk.url() + "?id=1&utm_source=mail&_csrf=t", pairs)).isEqualTo("200");
    }

    @Test
    void aFormWithNoActionIsNotMadeToOfferItsOwnQuery() {
        Desk<Doc> desk = desk("", "<input bind:field=`*{title}`>");
        desk.browser(false).open(desk.path + "?secret=x").submit().assertAccepted();
        assertThat(desk.stored.secret).isEqualTo("s");
    }

    @Test
    void aPartThatIsLeftOutOrFromAnotherPageGainsNothing() {
        Desk<Doc> mine = desk("", "<bind:list field=`*{words}`/>");
        Desk<Doc> other = desk("", "<bind:list field=`*{words}` editable/>");
        List<String> pairs = pairsOf(mine.open());
        List<String> seals =
                pairs.stream().filter(pair -> pair.startsWith("_formbind.page")).toList();
        for (String seal : seals) {
            assertThat(post(
                            mine.url(),
                            pairs.stream().filter(pair -> !pair.equals(seal)).toList()))
                    .startsWith("400");
        }
        for (String foreign : pairsOf(other.open()).stream()
                .filter(pair -> pair.startsWith("_formbind.page"))
                .toList()) {
            assertThat(post(
                            mine.url(),
                            Stream.concat(pairs.stream(), Stream.of(foreign)).toList()))
                    .contains("another page or address");
        }
        assertThat(seals).hasSize(2);
        assertThat(mine.result).isNull();
    }

    @Test
    void thFieldAndPlainControlsCountAsOffered() {
        Desk<Doc> desk = new Desk<Doc>(new Doc(), """
                <select name=`title`><option>t</option><option value=`u`>U</option><option disabled>v</option></select>
                <input type=`hidden` name=`notes` value=`fixed`><input type=`checkbox` name=`open`><input name=`links[a]` value=`7`>
                <fieldset disabled><input name=`secret`></fieldset>""") {}.asModelAttributeIn(SEALED);
        FormPage page = desk.open();
        List<String> pairs = pairsOf(page);
        for (String cheat : List.of("title=v", "notes=mine", "secret=x", "links[b]=1")) {
            assertThat(post(
                            desk.url(),
                            Stream.concat(Stream.of(cheat), pairs.stream()).toList()))
                    .as(cheat)
                    .startsWith("400");
        }
        assertThat(post(desk.url(), List.of("title=u"))).contains("must be posted from its page");
        page.field("title").choose("U");
        page.field("open").tick(true);
        page.submit().assertAccepted();
        assertThat(desk.stored).hasToString("[u, fixed, s, true, [x], [u, v], {a=7, it's=2}, [a1, b2, c3]]");
    }

    @Test
    void aRowTemplateOffersItsThFieldControls() {
        Desk<Doc> desk = desk(
                "",
                "<p bind:list=`item : *{items}`><select th:field=`${item.name}`><option value=`a`>a</option><option value=`b`>b</option></select></p><button bind:add=`*{items}`>Add</button>");
        FormPage page = desk.open(true);
        page.field("items").add().field("name").choose("b");
        assertThat(post(
                        desk.url(),
                        pairsOf(page).stream()
                                .map(pair -> pair.contains("new_") ? pair.replace("name=b", "name=z") : pair)
                                .toList()))
                .startsWith("400");
        page.submit().assertAccepted();
        assertThat(desk.stored.items).hasToString("[a1, b2, a3, b0]");
    }

    @Test
    void anAuthorCanAllowWhatTheirScriptDoes() {
        Desk<Doc> desk = desk("", """
                <input type="hidden" bind:field="*{title}" bind:allow>
                <li bind:list="word : *{words}" bind:allow="add move"><input bind:field="${word}"></li>""");
        List<String> pairs = pairsOf(desk.open()).stream()
                .filter(pair -> !pair.matches("(title|words.Index)=.*"))
                .collect(Collectors.toCollection(ArrayList::new));
        pairs.addAll(List.of("title=picked", "words.Index=1", "words.Index=new_7", "words[new_7]=w"));
        assertThat(post(desk.url(), pairs)).contains("cannot be removed");
        pairs.add("words.Index=0");
        assertThat(post(desk.url(), pairs)).isEqualTo("200");
        assertThat(desk.stored.title + desk.stored.words).isEqualTo("picked[v, w, u]");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<button th:formaction=`@{${there}}`>Go</button>",
                "<i th:attr=`hx-post=@{${there}}`></i>",
                "<i bind:address=`@{${there}}`></i>",
                "</form><button form=`form` th:formaction=`@{${there}}`>Go</button><form>"
            })
    void aSealHoldsForEachAddressThatThePageHas(String markup) {
        Desk<Doc> desk = desk("", "<input bind:field=`*{title}`>" + markup);
        desk.model.put("there", desk.path + "/publish");
        List<String> pairs = pairsOf(desk.open());
        assertThat(post(desk.url() + "/publish", pairs)).isEqualTo("200");
        assertThat(post(desk.url() + "/delete", pairs)).contains("another page or address");
    }

    @Test
    void controlsOutsideTheirFormAreSealedForIt() {
        Desk<Doc> desk = desk("", "")
                .page(
                        "<div th:object=`${doc}`><p bind:dictionary=`link : *{links}`><input form=`form` bind:field=`${link.value}`></p>"
                                + "<input form=`form` bind:field=`*{title}`></div><form id=`form` method=`post`><button>Save</button></form>");
        FormPage page = desk.open();
        page.field("links").entry("a").type("7");
        page.submit().assertAccepted();
        assertThat(desk.stored.links).hasToString("{a=7, it's=2}");
    }

    @Test
    void aFragmentIsGoodForItsOwnPageAlone() throws IOException {
        Desk<Doc> desk = desk("", PAGE);
        FormPage page = desk.open();
        StalePagesTest.swapIn(desk, page, desk("", PAGE).url() + "?fragment=items");
        assertThat(post(desk.url(), pairsOf(page))).contains("another page or address");
        StalePagesTest.swapIn(desk, page, desk.url() + "/rows?fragment=items");
        page.field("items").row(0).field("quantity").type("9");
        page.submit().assertAccepted();
        assertThat(desk.stored.items).hasToString("[a9, b2, c3]");
    }

    @Test
    void forwardedHeadersAreHonoured() {
        Desk<Doc> desk = new Desk<Doc>(new Doc(), "th:action=`@{${here}}`", "<input bind:field=`*{title}`>") {}.in(
                "formbind.sealed=true",
                "formbind.secrets=" + NEW,
                SpringBootVersion.getVersion().startsWith("3")
                        ? "server.forward-headers-strategy=framework"
                        : "server.request.header.forwarded.strategy=framework",
                "server.request.header.forwarded.naming=x-forwarded",
                "server.request.header.forwarded.use-prefix=true");
        desk.model.put("here", desk.path);
        FormTester browser = desk.browser(false);
        browser.client().addRequestHeader("X-Forwarded-Prefix", "/shop");
        FormPage page = browser.open(desk.path);
        assertThat(page.html().getForms().get(0).getActionAttribute()).isEqualTo("/shop" + desk.path);
        assertThat(post(desk.url(), pairsOf(page), "X-Forwarded-Prefix", "/shop"))
                .isEqualTo("200");
    }

    @Test
    void instancesShareNothingButTheirSecrets() {
        Desk<Doc> desk = desk("", PAGE);
        String old = desk.url();
        List<String> signedWithTheOld = pairsOf(desk.open());
        assertThat(post(desk.in(ROTATING).url(), signedWithTheOld)).isEqualTo("200");
        assertThat(desk.errors()).isEmpty();
        assertThat(post(old, pairsOf(desk.open()))).isEqualTo("200");
        assertThat(desk.errors()).containsExactly(":formbind.expired");
    }

    @Test
    void aChangedSignInKeepsTheTypingAndTheRowChanges() {
        Desk<Doc> desk = desk("", PAGE);
        FormTester browser = desk.browser(true);
        FormPage page = browser.open(desk.path);
        page.field("title").type("typed");
        page.field("labels").choose("y");
        page.field("items").row(0).remove();
        page.field("items").add().field("quantity").type("4");
        browser.client().addRequestHeader("User", "ann");

        assertThat(page.submit().errors())
                .containsExactly("This page was out of date, so nothing was saved. Check it and save again");
        assertThat(desk.stored).hasToString(new Doc().toString());
        page.submit().assertAccepted();

        assertThat(desk.stored).hasToString("[typed, n, s, false, [x, y], [u, v], {a=1, it's=2}, [b2, c3, null4]]");
    }

    @Test
    void aChangedSignInIsStillHeldToItsSeal() {
        Desk<Doc> desk = desk("", PAGE);
        List<String> pairs = pairsOf(desk.open());
        pairs.add(0, "notes=cheat");

        assertThat(send(desk.url(), pairs, "User", "ann").body()).doesNotContain("cheat");
        assertThat(desk.errors()).containsExactly(":formbind.expired");
        assertThat(desk.result.getTarget()).hasToString(new Doc().toString());
    }

    @Test
    void theHiddenValuesOfAnotherUsersPageAreNotSaved() {
        Desk<Doc> desk = desk("", "<input bind:field=`*{title}`><input type=`hidden` bind:field=`*{secret}`>");
        FormTester browser = desk.browser(false);
        browser.client().addRequestHeader("User", "admin");
        desk.stored.secret = "of the admin";
        FormPage page = browser.open(desk.path);
        page.field("title").type("typed");

        browser.client().addRequestHeader("User", "guest");
        desk.stored.secret = "of the guest";
        page.submit();
        assertThat(desk.errors()).containsExactly(":formbind.expired");
        page.submit().assertAccepted();

        assertThat(desk.stored.title + ", " + desk.stored.secret).isEqualTo("typed, of the guest");
    }

    @Test
    void anEncodedSemicolonIsAnotherAddressThanAPlainOne() {
        Desk<Doc> desk = desk("", "<input bind:field=`*{title}`>");
        List<String> pairs = pairsOf(desk.browser(false).open(desk.path + "/2%3Bx"));

        assertThat(post(desk.url() + "/2;x", pairs)).contains("another page or address");
        assertThat(post(desk.url() + "/2%3Bx", pairs)).isEqualTo("200");
    }

    @Test
    void aPageHoldsOnlyForTheObjectThatAnAdviceLoadedForIt() {
        Desk.TEMPLATES.put(
                "links",
                "<form method='post' th:action='@{/advised}' th:object='${doc}'>"
                        + "<input type='hidden' name='number' th:value='${param.number}'><input bind:field='*{notes}'></form>");
        Desk<Doc> desk = desk("", "");
        String url = desk.url().replace(desk.path, "/advised");
        List<String> pairs = pairsOf(desk.browser(false).open("/advised?number=1"));

        assertThat(post(url, pairs)).isEqualTo("200");
        pairs.replaceAll(pair -> pair.replace("number=1", "number=2"));
        assertThat(post(url, pairs)).contains("another page or address");
    }

    @EnableWebMvc
    @RestController
    static class InChildContext {
        @PostMapping("/doc")
        String save(Doc doc) {
            return doc.secret;
        }
    }

    @Test
    void aConfigurerInTheRootContextSealsTheHandlersOfAChild() throws Exception {
        try (AnnotationConfigApplicationContext root = new AnnotationConfigApplicationContext();
                AnnotationConfigWebApplicationContext child = new AnnotationConfigWebApplicationContext()) {
            Map<String, Object> settings = Map.of("formbind.sealed", "true", "formbind.secrets", OLD);
            root.getEnvironment().getPropertySources().addFirst(new MapPropertySource("test", settings));
            root.registerBean(FormbindConfigurer.class, () -> new FormbindConfigurer());
            root.refresh();
            child.setParent(root);
            child.setServletContext(new MockServletContext());
            child.register(InChildContext.class);
            child.refresh();

            MockHttpServletResponse answer = MockMvcBuilders.webAppContextSetup(child)
                    .build()
                    .perform(MockMvcRequestBuilders.post("/doc").param("secret", "mine"))
                    .andReturn()
                    .getResponse();

            assertThat(answer.getStatus()).isEqualTo(400);
            assertThat(answer.getContentAsString()).contains("must be posted from its page");
        }
    }

    @Test
    void theSealDoesNotGrowWithRowsTimesOptions() {
        Desk<Doc> desk = desk("", "<bind:list field=`*{words}` options=`${offered}`/>");
        desk.model.put(
                "offered", IntStream.range(0, 100).mapToObj(i -> "option " + i).toList());
        desk.stored.words = new ArrayList<>(Collections.nCopies(100, "option 1"));
        assertThat(String.join("", fieldsOf(desk.open()).get("_formbind.page"))).hasSizeLessThan(4_000);
    }

    @Test
    void tenThousandRowsSaveOnTheDefaults() {
        Desk<Doc> desk = desk(
                "",
                "<p bind:list=`item : *{items}`><input bind:field=`${item.name}`><input bind:field=`${item.quantity}`></p>");
        IntStream.range(3, 10_000).forEach(i -> desk.stored.items.add(Doc.Item.of("n" + i, i)));
        Chromium.open(desk.url()).type("#doc-items-9999-name", "last").save();
        assertThat(desk.stored.items).hasSize(10_000).last().hasToString("last9999");
    }

    @Test
    void unescapedTextOffersNothing() {
        Desk<Doc> desk = desk("", "<input bind:field=`*{title}`><div th:utext=`${comment}`></div>");
        desk.model.put("comment", "<input type=hidden name=secret value=mine>");

        assertThat(post(desk.url(), pairsOf(desk.open())))
                .isEqualTo("400 The field \"secret\" is not on the page. Nothing was saved.");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<fieldset disabled><legend><input bind:field=`*{title}`></legend><input name=`secret`></fieldset>",
                "<fieldset disabled><legend><input name=`title` value=`t`></legend></fieldset>",
                "<input bind:field=`*{title}`><template><input type=`hidden` name=`notes` value=`n`></template>"
            })
    void controlsAreOfferedAsABrowserPostsThem(String markup) {
        Desk<Doc> desk = desk("", markup).fresh();
        List<String> pairs = new ArrayList<>(pairsOf(desk.open()));
        pairs.removeIf(pair -> !pair.startsWith("_formbind"));
        pairs.add("title=typed");

        assertThat(post(desk.url(), pairs)).isEqualTo("200");
        pairs.add("secret=x");
        assertThat(post(desk.url(), pairs)).startsWith("400 The field \"secret\"");
    }

    @ParameterizedTest
    @CsvSource({"., '', /", "../NAME/x, '', /x", "x, <base href=`/app/NAME/`>, /x", "/app/NAME/x/, '', /x"})
    void addressesAreResolvedAsABrowserDoes(String action, String base, String path) {
        Desk<Doc> desk = desk("", "");
        desk.page((base + "<form method=`post` th:object=`${doc}` action=`" + action
                        + "`><input bind:field=`*{title}`></form>")
                .replace("NAME", desk.path.substring(1)));

        assertThat(post(
                        desk.url() + path.replaceFirst("/$", ""),
                        pairsOf(desk.browser(false).open(desk.path + "/page"))))
                .isEqualTo("200");
    }

    @Test
    void aRewrittenAddressIsNamedWithItsCure() {
        Desk<Doc> desk = desk("action=`/shop/save`", "<input bind:field=`*{title}`>");

        assertThat(post(desk.url(), pairsOf(desk.open())))
                .isEqualTo(
                        "400 The field _formbind.page is sealed for another page or address: for \"/shop/save\", and it was posted to \"/app"
                                + desk.path
                                + "\". If a proxy or a script changes the address, name that one with bind:address. Nothing was saved.");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<input type=`hidden` name=`title` value=`t`>",
                "<select bind:field=`*{title}`><option>t</option><option>u</option></select>"
            })
    void twoOfferedValuesAreNotJoinedIntoAThird(String control) {
        Desk<Doc> desk = new Desk<Doc>(new Doc(), control) {}.asModelAttributeIn(SEALED);
        List<String> pairs = pairsOf(desk.open());
        pairs.add(control.contains("select") ? "title=u" : "title=t");

        assertThat(post(desk.url(), pairs))
                .isEqualTo(
                        "400 The field \"title\" has more values than the page has controls for it. Nothing was saved.");
    }

    @Test
    void anUnknownKeyBindsNothingAndKeepsOnlyWhatWasTypedIntoEditableControls() {
        Desk<Doc> desk = desk("", PAGE + "<input type=`hidden` bind:field=`*{secret}`>");
        FormPage page = desk.open();
        page.field("title").type("typed");
        page.field("labels").choose("y");
        page.field("links").entry("a").type("7");
        page.html().<HtmlInput>querySelector("[name=notes]").setValue("cheat");
        page.html().<HtmlInput>querySelector("[name=secret]").setValue("cheat");

        withUnknownKey(page).submit();
        assertThat(desk.errors()).containsExactly(":formbind.expired");
        assertThat(desk.result.getTarget()).hasToString(new Doc().toString());
        page.submit().assertAccepted();

        assertThat(desk.stored).hasToString("[typed, n, s, false, [x, y], [u, v], {a=7, it's=2}, [a1, b2, c3]]");
    }

    @Test
    void anUnknownKeyKeepsTheTypingOfAThFieldForm() {
        Desk<DropInTest.Order> desk = new Desk<DropInTest.Order>(
                new DropInTest.Order(), "<input type=`text` th:field=`*{days}`>") {}.asModelAttributeIn(SEALED);
        FormPage page = desk.open();
        page.field("days").type("sun");

        withUnknownKey(page).submit().field("days").assertShows("sun");
    }

    @Test
    void anUnknownKeyCannotResetTheHiddenValuesOfANewObject() {
        Desk<Doc> desk = desk("", "<input bind:field=`*{title}`><input type=`hidden` bind:field=`*{secret}`>")
                .fresh();
        desk.stored.secret = "price";

        assertThat(withUnknownKey(desk.open()).submit().submit().text())
                .isEqualTo(
                        "The field \"secret\" was lost when the page expired, so the page must be opened again. Nothing was saved.");
    }

    /** As after the secret that signed the page was dropped. */
    static FormPage withUnknownKey(FormPage page) {
        page.html()
                .getElementsByName("_formbind.page")
                .forEach(field -> ((HtmlInput) field).setValue(withUnknownKey(((HtmlInput) field).getValue())));
        return page;
    }

    static String withUnknownKey(String part) {
        byte[] data = Base64.getUrlDecoder().decode(part);
        data[data.length - 40] ^= 1;
        CRC32 sum = new CRC32();
        sum.update(data, 0, data.length - 4);
        ByteBuffer.wrap(data).putInt(data.length - 4, (int) sum.getValue());
        return Base64.getUrlEncoder().withoutPadding().encodeToString(data);
    }

    @Test
    void whatALinkSetsCountsOnlyWhereItIsEditable() {
        FormTester browser = linksPage("<input bind:field='*{title}'><input type='hidden' bind:field='*{secret}'>");
        assertThat(browser.open("/links/renamed?title=linked").submit().text()).isEqualTo("linkeds");
        assertThat(browser.open("/links/renamed?secret=linked").submit().text())
                .startsWith("The field \"secret\" was set by the link that opened the page");
    }

    @Test
    void aSealForOneModelAttributeDoesNotOpenAnother() {
        FormPage page = linksPage("<input bind:field='*{secret}'>").open("/links/two");
        page.field("secret").type("typed");
        assertThat(page.submit().text()).isEqualTo("typeds");
    }

    private static FormTester linksPage(String controls) {
        Desk.TEMPLATES.put(
                "links", "<form method='post' th:object='${doc}'>" + controls + "<button>Save</button></form>");
        return desk("", "").browser(false);
    }
}
