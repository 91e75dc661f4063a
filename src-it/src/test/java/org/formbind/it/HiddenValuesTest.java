package org.formbind.it;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.ManyToOne;
import java.io.Serializable;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.formbind.internal.state.ControlFormat;
import org.formbind.internal.state.FieldFlag;
import org.formbind.internal.state.Fingerprints;
import org.formbind.internal.state.RenderedField;
import org.formbind.internal.state.Secrets;
import org.formbind.internal.state.StatePart;
import org.formbind.it.app.Desk;
import org.junit.jupiter.api.Test;

/** Without a seal the visitor writes the page state. It must not reveal a stored value that the template keeps to itself. */
class HiddenValuesTest {
    private static final String PAGE = """
        <bind:summary/><input bind:field=`*{title}`><input type=`password` bind:field=`*{password}`>
        <p bind:list=`row : *{rows}`><input bind:field=`${row.name}`><button bind:remove>x</button></p>""";

    private static final List<String> NAMES =
            List.of("title", "rows", "name", "cost", "owner", "hash", "computed", "shared");

    public static class Owner implements Serializable {
        public String hash;

        @Override
        public String toString() {
            return hash;
        }
    }

    public static class Row implements Serializable {
        public String name = "a";
        public String cost;
        public Owner owner = new Owner();

        @ManyToOne
        public Owner shared = new Owner();

        public String getComputed() {
            return cost;
        }

        @Override
        public String toString() {
            return cost;
        }
    }

    public static class Account implements Serializable {
        public String title = "t";
        public String password = "hunter2";
        public List<Row> rows = new ArrayList<>(List.of(new Row(), new Row()));

        static Account hiding(String secret) {
            Account account = new Account();
            for (Row row : account.rows) {
                row.cost = secret;
                row.owner.hash = secret;
                row.shared.hash = secret;
            }
            return account;
        }
    }

    @Property(tries = 400, seed = "20301231")
    void objectsThatDifferOnlyInWhatIsHiddenGiveTheSameAnswer(@ForAll long seed) {
        Random random = new Random(seed);
        Desk<Account> desk = new Desk<Account>(new Account(), PAGE) {};
        desk.rules = binder -> binder.setAllowedFields("title", "rows[*].name", "rows[*].shared*");
        RenderedField root = new RenderedField("");
        RenderedField rows = root.open("rows").addFlag(FieldFlag.LISTED);
        List<String> fields = new ArrayList<>(List.of("rows.Index="));
        for (int row = random.nextInt(2); row < 3; row++) {
            claim(rows.open(String.valueOf(row)).asRow(row, row), random, 2);
            if (random.nextBoolean()) {
                fields.addAll(List.of(
                        "rows.Index=" + row, "rows%5B" + row + "%5D.name=" + (random.nextBoolean() ? "a" : "b")));
            }
        }
        fields.add(stateField(root, random.nextBoolean()));

        assertThat(answer(desk, "right", fields))
                .isEqualTo(answer(desk, "other", fields))
                .doesNotContain("right");
    }

    @Test
    void aConflictOnAPasswordDoesNotTellIt() {
        Desk<Account> desk = new Desk<Account>(new Account(), PAGE) {};
        RenderedField root = new RenderedField("");
        long wrong = Fingerprints.of(ControlFormat.TEXT, "wrong");
        root.open("password").setFingerprints(wrong, wrong);

        assertThat(answer(desk, "right", List.of("password=x", stateField(root, true))))
                .contains("Someone else has changed this.")
                .doesNotContain("hunter2");
        assertThat(desk.result.toString()).doesNotContain("hunter2");
    }

    /** Claims that the page showed some properties, with the right value or a wrong one. */
    private static void claim(RenderedField node, Random random, int depth) {
        for (int i = random.nextInt(4); i > 0 && depth > 0; i--) {
            claim(node.open(NAMES.get(random.nextInt(NAMES.size()))), random, depth - 1);
        }
        if (node.size() == 0) {
            long guess = Fingerprints.of(
                    ControlFormat.TEXT, node.key().equals("name") ? "a" : random.nextInt(4) > 0 ? "right" : "wrong");
            node.setFingerprints(guess, guess);
        }
    }

    static String stateField(RenderedField root, boolean merge) {
        Set<StatePart.Trait> traits = merge
                ? Set.of(StatePart.Trait.MAIN, StatePart.Trait.TAGGED, StatePart.Trait.MERGE)
                : Set.of(StatePart.Trait.MAIN, StatePart.Trait.TAGGED);
        return "_formbind.page=" + new StatePart(traits, List.of("doc"), List.of(), root, null).encode(Secrets.NONE);
    }

    /** The page, without its own state: that holds the identity of the object in memory. */
    private static String answer(Desk<Account> desk, String secret, List<String> fields) {
        desk.stored = Account.hiding(secret);
        HttpResponse<String> response = SealsTest.send(desk.url(), fields);
        return response.statusCode() + response.body().replaceAll("name=\"_formbind.page\" value=\"[^\"]*\"", "");
    }
}
