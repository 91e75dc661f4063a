package org.formbind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.formbind.Posts.bind;
import static org.formbind.Posts.bindInto;

import java.math.BigDecimal;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.formbind.dynamic.DynamicField;
import org.formbind.dynamic.DynamicForm;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.springframework.format.annotation.NumberFormat;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.request.MockHttpServletRequestBuilder;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** Posts as pages of each format send them. Such pages stay open in browsers, so these cases are never changed, only added to. */
class WireFormatTest {
    @Test
    void rowsPairsEntriesAndBoxes() {
        Shop shop = bind(
                "open=false&open=true&lines.Index=0&lines[0].sku=A1&lines.Index=&prices.Index=0&prices[0].Key=apple&prices[0].Value=3&prices.Index=&!best.Key=k&best.Value=1",
                Shop.class);
        assertThat(shop.open + " " + shop.lines + " " + shop.prices + " " + shop.best)
                .isEqualTo("true [A1/0/null] {apple=3} k=1");
    }

    @Test
    void exactTextHoldsUntilTheControlIsEdited() {
        assertThat(bind(
                                "texts[0].Key=a b&texts[0].Key.Exact=a~000d~000ab&texts[1].Key=edited&texts[1].Key.Exact=~0000~007e",
                                Shop.class)
                        .texts
                        .keySet())
                .containsExactly("a\r\nb", "edited");
    }

    @Test
    void aFixedFormatOverridesTheDeclaredOne() {
        record Rate(
                @NumberFormat(style = NumberFormat.Style.PERCENT)
                BigDecimal rate) {}
        assertThat(bind("rate=0.25&rate.Fixed=", Rate.class).rate()).isEqualTo("0.25");
    }

    @Test
    void typesOfUntypedValues() {
        assertThat(bind(
                                "extra[0].Key=n&extra[0].Value=1&extra[0].Value.Type=Long&extra[1].Key=m&extra[1].Value.Index=&extra[1].Value.Index.Type=Map",
                                Shop.class)
                        .extra)
                .isEqualTo(Map.of("n", 1L, "m", Map.of()));
    }

    @Test
    void theOrderOfChosenOptions() {
        assertThat(bind(
                                "tags.Index=&tags.Index.Order=c&tags.Index.Order=b&tags.Index.Order=a&tags=a&tags=c&tags=d",
                                Shop.class)
                        .tags)
                .containsExactly("c", "a", "d");
    }

    @Test
    void whereTheLastPostLeftAKeptObject() {
        Shop shop = Shop.stored();
        bindInto(
                "_formbind.stamp=" + Integer.toString(System.identityHashCode(shop), 36)
                        + "&lines.Index=5&lines.Index.Bound=4,new_1,5&bySku.Index=0&bySku[0].Key=c&bySku[0].Key.Was=a&bySku[0].Key.Bound=b",
                shop);
        assertThat(shop.lines + " " + shop.bySku).isEqualTo("[C/0/z] {c=B/0/y}");
    }

    @Test
    void packedFields() {
        // 0,7,2,tags[0]é!5,2,1,1]b
        assertThat(bind("_formbind.pack=MCw3LDIsdGFnc1swXcOpITUsMiwxLDFdYg", Shop.class).tags)
                .containsExactly("é!", "b");
    }

    /** The fields of a page with an editor for the lines and prices of {@link Shop#stored}, where B was edited and A removed. */
    static final String EDITS =
            "lines[1].quantity=9&lines.Index=1&lines[2].quantity=0&lines.Index=2&lines.Index=&prices[0].Key=apple&prices[0].Value=1&prices.Index=0&prices.Index=";

    /** Format 2 adds the page state, kinds and joined text. */
    @Nested
    class Format2 {
        /** A page that showed the name "Corner" with the lines and prices of {@link Shop#stored}. */
        private static final String PAGE_STATE =
                "&_formbind.page=AgAEAQRzaG9wAAAAAAAAAQAFbGluZXMGAAADAAABAAACAQADc2t1ACIAAOGlYJcACHF1YW50aXR5AFUAAMmWJQ0DAgThuh24BcmWJQ0DAwT7JJ9hBcmWJQ2YSi3N"
                        + "&_formbind.page=AgAEAQRzaG9wAAAAAAAAAQAGcHJpY2VzBgAAAgAAAQAAAgEAA0tleQBEAAAn1wZMAAVWYWx1ZQBVAAAvMoerAwIEZrq9AwX5TEcibQkP-g"
                        + "&_formbind.page=AgAFAQRzaG9wAAAAAAAAAwAEbmFtZQAiAABkBta2AAVsaW5lcwAAAAAABnByaWNlcwAAAACFap0N";

        private static final String MERGING =
                "&_formbind.page=AgAMAQRzaG9wAAAAAAAAAQAFbGluZXMGAAADAAABAAACAQADc2t1ACIAAOGlYJcACHF1YW50aXR5AFUAAMmWJQ0DAgThuh24BcmWJQ0DAwT7JJ9hBcmWJQ339N2q"
                        + "&_formbind.page=AgAMAQRzaG9wAAAAAAAAAQAGcHJpY2VzBgAAAgAAAQAAAgEAA0tleQBEAAAn1wZMAAVWYWx1ZQBVAAAvMoerAwIEZrq9AwX5TEcivq_2jg"
                        + "&_formbind.page=AgANAQRzaG9wAAAAAAAAAwAEbmFtZQAiAABkBta2AAVsaW5lcwAAAAAABnByaWNlcwAAAABiKB7Q";

        /** Signed with 32 times "s", for the address /usual. */
        private static final String SEAL =
                "&_formbind.page=AgEEAQRzaG9wAAAGL3VzdWFsAAcvZGVzazM3AAAAAAAAAQAFbGluZXMGAAgDCjNiOGJiMzdkNmUAAAAAAIEEAAACAQADc2t1QCIAAOGlYJcACHF1YW50aXR5QFUAAMmWJQ0DAgThuh24BcmWJQ0DAwT7JJ9hBcmWJQ2yjB6JxW__tw5zZw-7Mx0T5PcGiSqfptMYpdSGxAO24jDRMuNSvAmZ"
                        + "&_formbind.page=AgEEAQRzaG9wAAAGL3VzdWFsAAcvZGVzazM3AAAAAAAAAQAGcHJpY2VzBgAIAgo2ZTk5MWRjMGQwAAAAAAABAAACAQADS2V5AEQIACfXBkwAAQVhcHBsZQEABVZhbHVlQFUAAC8yh6sDAgRmur0DAAEEcGVhcgEF-UxHIrKMHonH60NGIGpkPxfnkYB1Z1mX2c4BqQP-P9iNT4Acko6Jo6gI9cY"
                        + "&_formbind.page=AgEFAQRzaG9wAAAGL3VzdWFsAQYvdXN1YWwHL2Rlc2szNwAAAAAAAAMABG5hbWVAIgAAZAbWtgAFbGluZXOAIAAAAAAGcHJpY2VzgCAAAACyjB6J-Nqsp-JQbNlCLcG-BtIA4YRqfVS1YpPwONOIKgSKPbMSHkjO";

        private static final String FIELDS =
                "name=Corner&lines[1].sku=B&lines[1].quantity=9&lines.Index=1&lines[2].sku=C&lines[2].quantity=0&lines.Index=2&lines.Index="
                        + "&prices[0].Value=1&prices.Index=0&prices[0].Key=apple&prices[1].Value=2&prices.Index=1&prices[1].Key=pear&prices.Index=";

        sealed interface Discount {}

        record Percent(int rate) implements Discount {}

        record Free() implements Discount {}

        record Offer(List<Discount> discounts) {}

        @RestController
        static class Sealed {
            @ModelAttribute
            Shop shop() {
                return Shop.stored();
            }

            @PostMapping("/usual")
            String save(@BindForm(sealed = true) Shop shop) {
                return shop.name + " " + shop.lines;
            }
        }

        private static String afterAnotherSave(String pageState) {
            Shop shop = Shop.stored();
            shop.name = "Theirs";
            shop.lines.add(0, new Shop.Line("N", "n"));
            shop.prices.put("plum", 3);
            bindInto(FIELDS + pageState, shop);
            return shop.name + " " + shop.lines + " " + shop.prices;
        }

        @Test
        void thePageStateTellsWhichRowsThePageShowed() {
            assertThat(afterAnotherSave(PAGE_STATE))
                    .isEqualTo("Corner [N/0/n, B/9/y, C/0/z] {apple=1, pear=2, plum=3}");
        }

        @Test
        void aMergingPageWritesOnlyItsEdits() {
            assertThat(afterAnotherSave(MERGING)).isEqualTo("Theirs [N/0/n, B/9/y, C/0/z] {apple=1, pear=2, plum=3}");
        }

        @Test
        void damagedPageStateIsRefused() {
            assertThat(Posts.refusal(() -> afterAnotherSave(PAGE_STATE.replace("RzaG9w", "RzaG9x"))))
                    .isEqualTo("400 The field _formbind.page is damaged. Open the page again.");
        }

        @Test
        void aSealHoldsAPostToItsPage() throws Exception {
            MockMvc mvc = SetupTest.start(new Sealed(), "formbind.secrets=" + "s".repeat(32));
            List<String> answers = new ArrayList<>();
            for (String more : List.of("", "&open=true")) {
                MockHttpServletRequestBuilder post = MockMvcRequestBuilders.post("/usual");
                Posts.fields(FIELDS + SEAL + more).forEach(post::param);
                answers.add(SetupTest.answer(mvc, post));
            }
            assertThat(answers)
                    .containsExactly(
                            "200 Corner [B/9/y, C/0/z]",
                            "400 The field \"open\" is not on the page. Nothing was saved.");
        }

        /** A sealed page that merges, after its buttons removed the line A and added one. */
        private static final String REDISPLAY =
                "name=stored&stock=0&open=false&open=true&tags.Index=&tags.Index.Order=a&tags.Index.Order=b&tags=a&tags=b&tags=c&lines[1].sku=B&lines.Index=1&lines[2].sku=C&lines.Index=2&lines[new_1].sku=D&lines.Index=new_1&lines.Index="
                        + "&_formbind.page=AgEMAQFmAQZzcWIzYTIABi9jYXNlMAAGL2Nhc2UwAAAAAAAAAQAFbGluZXMGAAgECjFlYjhlYWMxNjQAAAAAAIEEAAIBAgIBAANza3VAIgAA4boduAMDAwIE-ySfYQAAgQQAAAEABW5ld18xBBs-OmYAABEAAgEBAQAAA3NrdQAiAADhpWCXsoweiYHAqcrOuu8i7rAsQoMyPAbqd_LKtKHWuy6hZF4cwxKo3ygvyQ"
                        + "&_formbind.page=AgENAQFmAQZzcWIzYTIABi9jYXNlMAEGL2Nhc2UwBi9jYXNlMAAAAAAAAAUABG5hbWUAIggApTh8qQAAAAIGc3RvcmVkBW90aGVyAAVzdG9jawAiCADJliUNAAEBMAAAAARvcGVuADMIAAgnWqMAAAACBHRydWUFZmFsc2UABHRhZ3MMAAwBAkSU5ZqF8MZVAAAAAAADAWEBYgFjAAVPcmRlcgAACAAAAQNhCmICAAVsaW5lc4AgAAgCCjFlYjhlYWMxNjQAAgAEQGFkZAAACAAAAAABAAAEbmV3X4AEAAABAANza3VAAAAAsoweiWH9zO64xK2d8YLLv0usIxyMhVa2Ck1FO7NjmWbziRbmKS56EA";

        /** The same page as it was first rendered, with its lines replaced by a fragment. */
        private static final String WITH_FRAGMENT =
                "name=stored&stock=0&open=false&tags.Index=&tags.Index.Order=a&tags.Index.Order=b&tags=a&tags=b&lines[0].sku=A&lines.Index=0&lines[1].sku=B2&lines.Index=1&lines[2].sku=C&lines.Index=2&lines.Index="
                        + "&_formbind.page=AgEGAQFmAAAAAAYvY2FzZTAAAAAAAAABAAVsaW5lcwYACAMKMWViOGVhYzE2NAAAAAAAgQQAAAEBAANza3VAIgAA4aVglwMCBOG6HbgDAwT7JJ9hsoweifvEYPZfgkir3BH8IeK2PqTB8-aJVb5IYICN8RVco_nig0eMAw"
                        + "&_formbind.page=AgENAQFmAAAGL2Nhc2UwAQYvY2FzZTAGL2Nhc2UwAAAAAAAABQAEbmFtZQAiCAClOHypAAAAAgZzdG9yZWQFb3RoZXIABXN0b2NrACIIAMmWJQ0AAQEwAAAABG9wZW4AMwgACCdaowAAAAIEdHJ1ZQVmYWxzZQAEdGFncwwADAECRJTlmoXwxlUAAAAAAAMBYQFiAWMABU9yZGVyAAAIAAABA2EKYgIABWxpbmVzgCAACAIKMWViOGVhYzE2NAACAARAYWRkAAAIAAAAAAEAAARuZXdfgAQAAAEAA3NrdUAAAACyjB6JlOxMZbPIpHs3ynpB8TVGNhmnI_iEbwkIAbW7X0-LDP_X37tq";

        @Test
        void aSealedRedisplayRemembersTheRemovedRowAndMerges() throws Exception {
            assertThat(postSealed(REDISPLAY)).isEqualTo("200 Theirs true [a, b, c] [B/0/y, C/0/z, D/0/null]");
            assertThat(postSealed(REDISPLAY.replace("stock=0", "stock=1")))
                    .isEqualTo("400 The field \"stock\" holds a value that the page did not offer. Nothing was saved.");
        }

        @Test
        void aSealedFragmentBindsWithItsPage() throws Exception {
            assertThat(postSealed(WITH_FRAGMENT)).isEqualTo("200 Theirs false [a, b] [A/0/x, B2/0/y, C/0/z]");
        }

        @Test
        void kindsAndTheirAddButtons() {
            String rows =
                    "discounts.Index=0&discounts[0].@type=Percent&discounts[0].rate=5&discounts.Index=1&discounts[1].@type=Free&discounts.Index=";
            assertThat(bind(rows, Offer.class).discounts()).containsExactly(new Percent(5), new Free());
            assertThat(Posts.errors(rows + "&_formbind.action=add:discounts:Free", Offer.class))
                    .containsExactly("formbind.unsaved: Your changes are not saved yet");
        }

        @Test
        void oneBoxForACollection() {
            assertThat(bind("tags=a,b&tags.Joined=", Shop.class).tags).containsExactly("a", "b");
        }
    }

    /** Someone else has renamed the shop since the page was rendered. */
    @RestController
    static class RenamedShop {
        @ModelAttribute("f")
        Shop shop() {
            Shop shop = Shop.stored();
            shop.name = "Theirs";
            return shop;
        }

        @PostMapping("/case0")
        String save(@BindForm(value = "f", sealed = true) Shop shop) {
            return shop.name + " " + shop.open + " " + shop.tags + " " + shop.lines;
        }
    }

    private static String postSealed(String fields) throws Exception {
        MockHttpServletRequestBuilder post = MockMvcRequestBuilders.post("/case0");
        Posts.fields(fields).forEach(post::param);
        return SetupTest.answer(SetupTest.start(new RenamedShop(), "formbind.secrets=" + "s".repeat(32)), post);
    }

    /** Format 3 adds the dot in {@code Index}, Spring's marker for a box, refreshes and copies, and seals that name their object. */
    @Nested
    class Format3 {
        /** An untouched, merging page for {@link Shop#stored}. */
        private static final String PAGE =
                "name=stored&_open=on&tags.Index=&tags.Index.Order=a&tags.Index.Order=b&tags=a&tags=b&lines[0].sku=A&lines.Index=0.&lines[1].sku=B&lines.Index=1.&lines[2].sku=C&lines.Index=2.&lines.Index="
                        + "&_formbind.page=AwAMAQFmAAAAAAAAAQAFbGluZXMGAAADAAABAAABAQADc2t1ACIAAOGlYJcDAgThuh24AwME-ySfYWSiIc4"
                        + "&_formbind.page=AwANAQFmAAAAAAAABAAEbmFtZQAiAAGlOHypAAlAdW5saXN0ZWQAAAQAAaU4fKkAAAAEb3BlbgAzAAAIJ1qjAAR0YWdzjIAEAAQAAkSU5ZqF8MZVAAAABWxpbmVzAAAAAEzp_Wk";

        /** The same page under a seal of 32 times "s" for /usual, after A was removed, B was edited and the page was refreshed. */
        private static final String SEALED =
                "name=stored&_open=on&tags.Index=&tags.Index.Order=a&tags.Index.Order=b&tags=a&tags=b&lines[1].sku=B2&lines.Index=1.&lines[2].sku=C&lines.Index=2.&lines.Index="
                        + "&_formbind.page=AwEMAQFmAQZ4cWpsMDgAEXJ5anV2bDhodXBvayNmb3JtAAYvY2FzZTEAAQFmEDNGYnAzMkl0amxRbEtvNm8AAAAAAAAAAQAFbGluZXMGAAgDCmVhNzVhZGM0MmEAAAAAAIGECAACAQICAQADc2t1QCIBAOG6Hbj6k03uAwMDAgADc2t1QCIAAPskn2EAABEAAgEBAQAAA3NrdQAiAADhpWCXsoweiZ1oYOb4j7ze2uP0V9PMFyPr2f_U0lYcDgG0HxAI7RcGXoS5IA"
                        + "&_formbind.page=AwENAQFmAQZ4cWpsMDgAEXJ5anV2bDhodXBvayNmb3JtAgYvY2FzZTEGL3VzdWFsBi9jYXNlMQABAWYQM0ZicDMySXRqbFFsS282bwAAAAAAAAAEAARuYW1lgIACIggBpTh8qQAAAAMABW90aGVyBnN0b3JlZAAJQHVubGlzdGVkAAAEAAGlOHypAAAABG9wZW6AATMIAAgnWqMAAAABBHRydWUABHRhZ3OMgAQADAECRJTlmoXwxlUAAAAAAAMBYQFiAWMABU9yZGVyAAAIAAABA2EKYgAAAAVsaW5lc4AgAAAAsoweifj31Cr7MFbTYldbePGhlx3s2Hbl2R5hwkQsOsECh6xsIO_LsQ";

        static String after(String fields, Consumer<Shop> meanwhile) {
            Shop shop = Shop.stored();
            meanwhile.accept(shop);
            Bound<Shop> bound = Posts.BINDER.bindInto(Posts.fields(fields), shop);
            return Posts.errors(bound) + " " + shop.name + " " + shop.open + " " + shop.tags + " " + shop.lines;
        }

        @Test
        void aPageWritesItsEditsIntoRowsThatHaveMoved() {
            assertThat(after(PAGE.replace("sku=B", "sku=B2") + "&open=true", shop -> shop.lines.remove(0)))
                    .isEqualTo("[] stored true [a, b] [B2/0/y, C/0/z]");
        }

        @Test
        void aWidgetsOrderOfOptions() {
            assertThat(after(PAGE.replace("tags=a&tags=b", "tags=c&tags=b&tags=a"), shop -> {}))
                    .contains("[c, b, a]");
        }

        @Test
        void rowsWithADotAndNoBlankIndexAreAPartOfTheList() {
            assertThat(after("lines.Index=1.&lines[1].sku=B2", shop -> {})).endsWith("[A/0/x, B2/0/y, C/0/z]");
        }

        @Test
        void aCopyAndARefreshAreNoSaves() {
            assertThat(after(PAGE + "&_formbind.action=copy:lines[0]", shop -> {}))
                    .isEqualTo(
                            "[formbind.unsaved: Your changes are not saved yet] stored false [a, b] [A/0/x, A/0/null, B/0/y, C/0/z]");
            assertThat(Posts.errors(
                            "stock=x&address.zip=y&_formbind.action=refresh&_formbind.touched=\nstock", Shop.class))
                    .containsExactly(
                            "formbind.unsaved: Your changes are not saved yet",
                            "stock typeMismatch: Enter a whole number");
        }

        @Test
        void whatAnEarlierPostOfThePageHeld() {
            assertThat(after(PAGE + "&_formbind.sent=name=other", shop -> shop.name = "other"))
                    .startsWith("[] stored");
            assertThat(after(PAGE, shop -> shop.name = "other")).startsWith("[] other");
        }

        @Test
        void whatAnUntouchedControlPostsAndAnOptionalPart() {
            record Meeting(String colour, ZonedDateTime at, Shop.Address place) {}
            assertThat(bind(
                            "colour=#000000&colour.Exact=&colour.Untouched=#000000&at=2030-07-01T09:00&at.Exact=2030-01-01T08:00+01:00[Europe/Oslo]&at.Untouched=2030-01-01T08:00"
                                    + "&place.@optional=&place.city=&place.zip=",
                            Meeting.class))
                    .isEqualTo(new Meeting("", ZonedDateTime.parse("2030-07-01T09:00+02:00[Europe/Oslo]"), null));
        }

        @Test
        void aSealedRedisplay() throws Exception {
            MockMvc mvc = SetupTest.start(new SealedForm(), "formbind.secrets=" + "s".repeat(32));
            List<String> answers = new ArrayList<>();
            for (String more : List.of("", "&stock=1")) {
                MockHttpServletRequestBuilder post = MockMvcRequestBuilders.post("/usual");
                Posts.fields(SEALED + more).forEach(post::param);
                answers.add(SetupTest.answer(mvc, post));
            }
            assertThat(answers)
                    .containsExactly(
                            "200 stored [B2/0/y, C/0/z]",
                            "400 The field \"stock\" is not on the page. Nothing was saved.");
        }

        /** A page with a blank optional address, after A was copied, the copy was edited and the page was refreshed. */
        private static final String COPIED =
                "name=stored&address.@optional=&address.city=&tags.Index=&tags.Index.Order=a&tags.Index.Order=b&tags=a&tags=b&lines[0].sku=A&lines.Index=0.&lines[new_1].sku=A2&lines.Index=new_1.&lines[1].sku=B&lines.Index=1.&lines[2].sku=C&lines.Index=2.&lines.Index="
                        + "&_formbind.page=AwAEAQFmAQZkZnp4aTIAAAAAAAEABWxpbmVzBgAABAAAAQAAAQEAA3NrdQAiAADhpWCXAAABAAIBAAVuZXdfMQACBJzoAHcFAgIDBOG6HbgFAwMEBPskn2HOBB62"
                        + "&_formbind.page=AwAFAQFmAQZkZnp4aTIAAAAAAAQABG5hbWUAIgAApTh8qQAHYWRkcmVzcwAAAAEABGNpdHkAIgAAGz46ZgAEdGFncwwABAACRJTlmoXwxlUAAAAFbGluZXMAAAAAwzW2qg";

        /** The same page under a seal of 32 times "s" for /usual. */
        private static final String SEALED_COPY =
                "name=stored&address.@optional=&address.city=&tags.Index=&tags.Index.Order=a&tags.Index.Order=b&tags=a&tags=b&lines[0].sku=A&lines.Index=0.&lines[new_1].sku=A2&lines.Index=new_1.&lines[1].sku=B&lines.Index=1.&lines[2].sku=C&lines.Index=2.&lines.Index="
                        + "&_formbind.page=AwEEAQFmAQZpcTBsZXAAEjMzeTh2ZWN5bDV3MnYjZm9ybQAGL2Nhc2UxAAEBZhBoSThUT2lCZjBOSWtCb2JJAAAAAAAAAAEABWxpbmVzBgAIBAoyMjA0NDczM2E0AAAAAACBgAgAAAEBAANza3VAIgAA4aVglwAAgYAIAAIBAAVuZXdfMQACBJzoAHcFAgIDBOG6HbgFAwMEBPskn2GyjB6JYtr3DGUDlniC9vL2X8JotAlUgtgmuu3j8Rlmbt2AXRdgaAXJ"
                        + "&_formbind.page=AwEFAQFmAQZpcTBsZXAAEjMzeTh2ZWN5bDV3MnYjZm9ybQIGL2Nhc2UxBi91c3VhbAYvY2FzZTEAAQFmEGhJOFRPaUJmME5Ja0JvYkkAAAAAAAAABAAEbmFtZUAiAAClOHypAAdhZGRyZXNzAAAAAgAJQG9wdGlvbmFsAAAIAAABAAAAAARjaXR5QCIAABs-OmYABHRhZ3MMAAwBAkSU5ZqF8MZVAAAAAAADAWEBYgFjAAVPcmRlcgAACAAAAQNhCmIBAAVsaW5lc4AgAAAAsoweiTeCOCMmMqykgfjAHRLFamfSnnha92f3UCnODi2Vbv5jAUOUSg";

        /** A refresh has found that B, which the user had edited, is gone. */
        private static final String POSTPONED =
                "name=stored&address.@optional=&address.city=&tags.Index=&tags.Index.Order=a&tags.Index.Order=b&tags=a&tags=b&lines[0].sku=A&lines.Index=0.&lines[new_1].sku=B2&lines.Index=new_1.&lines[2].sku=C&lines.Index=2.&lines.Index="
                        + "&_formbind.page=AwBEAQFmAQZtcGQxdWYAAAAAAAEABWxpbmVzBgAAAwAAAQAAAQEAA3NrdQAiAADhpWCXAACBgBAAAAEABW5ld18xBPqTTe4AAAEAAgEDAgIE-ySfYW3X--U"
                        + "&_formbind.page=AwBFAQFmAQZtcGQxdWYAAAAAAAQABG5hbWUAIgAApTh8qQAHYWRkcmVzcwAAAAEABGNpdHkAIgAAGz46ZgAEdGFncwwABAACRJTlmoXwxlUAAAAFbGluZXMAAAAAtkHBKw";

        @Test
        void aRefreshedCopyBesideAnOptionalPart() throws Exception {
            Shop shop = Shop.stored();
            bindInto(COPIED, shop);
            assertThat(shop.address + " " + shop.lines).isEqualTo("null [A/0/x, A2/0/null, B/0/y, C/0/z]");
            assertThat(postToUsual(SEALED_COPY)).isEqualTo("200 stored [A/0/x, A2/0/null, B/0/y, C/0/z]");
            assertThat(postToUsual(SEALED_COPY + "&_formbind.action=copy:lines[new_1]&stock=1"))
                    .isEqualTo("400 The field \"stock\" is not on the page. Nothing was saved.");
        }

        @Test
        void aConflictThatARefreshPostponed() {
            assertThat(after(POSTPONED, shop -> shop.lines.remove(1)))
                    .startsWith("[lines[1] conflict: Someone else has removed this row. Save again to add it anew]");
        }

        static String postToUsual(String fields) throws Exception {
            MockHttpServletRequestBuilder post = MockMvcRequestBuilders.post("/usual");
            Posts.fields(fields).forEach(post::param);
            return SetupTest.answer(SetupTest.start(new SealedForm(), "formbind.secrets=" + "s".repeat(32)), post);
        }

        @RestController
        static class SealedForm {
            @ModelAttribute("f")
            Shop shop() {
                return Shop.stored();
            }

            @PostMapping("/usual")
            String save(@BindForm(value = "f", sealed = true) Shop shop) {
                return shop.name + " " + shop.lines;
            }
        }
    }

    @Nested
    class Format4 {
        /** A page with a blank optional address, after A was copied, the copy was edited and the page was refreshed. */
        private static final String COPIED =
                "name=stored&address.@optional=&address.city=&tags.Index=&tags.Index.Order=a&tags.Index.Order=b&tags=a&tags=b&lines[0].sku=A&lines.Index=0.&lines[new_copy1].sku=A2&lines.Index=new_copy1.&lines[1].sku=B&lines.Index=1.&lines[2].sku=C&lines.Index=2.&lines.Index="
                        + "&_formbind.page=BAAEAQFmAQZoY28zNGMAAAAAAAEABWxpbmVzBgAABAAAAQAAAQEAA3NrdQAiAADhpWCXAAABAAIBAAluZXdfY29weTEAAgADc2t1ACIBAOGlYJec6AB3BQICAwThuh24AACBgEAAAgEDAwQE-ySfYcs9ttE"
                        + "&_formbind.page=BAAFAQFmAQZoY28zNGMAAAAAAAQABG5hbWUAIgAApTh8qQAHYWRkcmVzcwAAAAEABGNpdHkAIgAAGz46ZgAEdGFncwwADAACRJTlmoXwxlUAAAAAAAMBYQFiAWMABWxpbmVzAAAAAN54yE0";

        /** The same page under a seal of 32 times "s" for /usual. */
        private static final String SEALED_COPY =
                "name=stored&address.@optional=&address.city=&tags.Index=&tags.Index.Order=a&tags.Index.Order=b&tags=a&tags=b&lines[0].sku=A&lines.Index=0.&lines[new_copy1].sku=A2&lines.Index=new_copy1.&lines[1].sku=B&lines.Index=1.&lines[2].sku=C&lines.Index=2.&lines.Index="
                        + "&_formbind.page=BAEEAQFmAQZtcWx5YXUAEjE4c2pwamJwbG80MzkjZm9ybQAGL2Nhc2UxAAEBZhBoSThUT2lCZjBOSWtCb2JJAAAAAAAAAAEABWxpbmVzBgAIBAoyMjA0NDczM2E0AAAAAACBgAgAAAEBAANza3VAIgAA4aVglwAAgYAIAAIBAAluZXdfY29weTEAAgADc2t1QCIBAOGlYJec6AB3BQICAwThuh24AACBgEgAAgEDAwQE-ySfYbKMHondblREh5jMDO2HkEsb0FTStXDcZTmoFfdQS-mo-fna7zmBBIQ"
                        + "&_formbind.page=BAEFAQFmAQZtcWx5YXUAEjE4c2pwamJwbG80MzkjZm9ybQIGL2Nhc2UxBi91c3VhbAYvY2FzZTEAAQFmEGhJOFRPaUJmME5Ja0JvYkkAAAAAAAAABAAEbmFtZUAiAAClOHypAAdhZGRyZXNzAAAAAgAJQG9wdGlvbmFsAAAIAAABAAAAAARjaXR5QCIAABs-OmYABHRhZ3MMAAwBAkSU5ZqF8MZVAAAAAAADAWEBYgFjAAVPcmRlcgAACAAAAQNhCmIBAAVsaW5lc4AgAAAAsoweiYo2Le7nIoY7gBrlxdF_SHHZaFBvlESXkB9LrSsKl8EIP8Iuvw";

        /** A refresh has found that B, which the user had edited, is gone. */
        private static final String POSTPONED =
                "name=stored&address.@optional=&address.city=&tags.Index=&tags.Index.Order=a&tags.Index.Order=b&tags=a&tags=b&lines[0].sku=A&lines.Index=0.&lines[new_1].sku=B2&lines.Index=new_1.&lines[2].sku=C&lines.Index=2.&lines.Index="
                        + "&_formbind.page=BABEAQFmAQYxeHptejcAAAAAAAEABWxpbmVzBgAAAwAAAQAAAQEAA3NrdQAiAADhpWCXAACBgBAAAAEABW5ld18xAANza3UAIgEA4boduPqTTe4AAIGAQAACAQMCAgT7JJ9hAmSCBg"
                        + "&_formbind.page=BABFAQFmAQYxeHptejcAAAAAAAQABG5hbWUAIgAApTh8qQAHYWRkcmVzcwAAAAEABGNpdHkAIgAAGz46ZgAEdGFncwwADAACRJTlmoXwxlUAAAAAAAMBYQFiAWMABWxpbmVzAAAAALlIza0";

        @Test
        void aRefreshedCopy() throws Exception {
            assertThat(Format3.after(COPIED, shop -> {}))
                    .isEqualTo("[] stored false [a, b] [A/0/x, A2/0/null, B/0/y, C/0/z]");
            assertThat(Format3.postToUsual(SEALED_COPY)).isEqualTo("200 stored [A/0/x, A2/0/null, B/0/y, C/0/z]");
            assertThat(Format3.postToUsual(SEALED_COPY + "&stock=1"))
                    .isEqualTo("400 The field \"stock\" is not on the page. Nothing was saved.");
        }

        @Test
        void aChoiceThatThePageDidNotOfferStays() {
            assertThat(Format3.after(COPIED.replace("&tags=a", ""), shop -> shop.tags.add("z")))
                    .contains("[b, z]");
        }

        @Test
        void aConflictThatARefreshPostponed() {
            assertThat(Format3.after(POSTPONED, shop -> shop.lines.remove(1)))
                    .startsWith("[lines[1] conflict: Someone else has removed this row. Save again to add it anew]");
        }

        @Test
        void aValueThatAScriptReadCountsOnlyWhereItIsStored() {
            String read = COPIED + "&_formbind.sent=?name=other";
            assertThat(Format3.after(read, shop -> shop.name = "other")).startsWith("[] stored");
            assertThat(Format3.after(read, shop -> shop.name = "theirs"))
                    .isEqualTo(Format3.after(COPIED, shop -> shop.name = "theirs"));
        }

        @Test
        void aDeclaredNameAndALanguageTag() {
            DynamicForm form = DynamicForm.of(
                    List.of(DynamicField.of("min.amount", Integer.class), DynamicField.of("a[0]", Locale.class)));
            Posts.BINDER.bindInto(Posts.fields("min.amount=1&~a~005b0~005d=zh-Hant"), form);
            assertThat(form)
                    .containsExactly(Map.entry("min.amount", 1), Map.entry("a[0]", Locale.forLanguageTag("zh-Hant")));
        }
    }
}
