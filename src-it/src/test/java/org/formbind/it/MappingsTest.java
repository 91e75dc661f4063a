package org.formbind.it;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.formbind.test.FormField;
import org.formbind.test.FormPage;
import org.formbind.test.FormTester;
import org.hibernate.bytecode.enhance.spi.DefaultEnhancementContext;
import org.hibernate.bytecode.enhance.spi.UnloadedField;
import org.hibernate.bytecode.internal.bytebuddy.BytecodeProviderImpl;
import org.hibernate.engine.spi.ManagedEntity;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.OverridingClassLoader;
import org.springframework.core.io.DefaultResourceLoader;

/** Two users make random changes under each mapping. All of them are saved on the right rows, and nothing is written before that. */
class MappingsTest {
    private static final String PACKAGE = "org.formbind.it.mapped.";
    private static final List<String> MAPPINGS =
            List.of("generatedIds", "assignedIds", "embeddedIds", "idClasses", "orderedValues", "valueSet");

    private static String base;

    /** Loads the application anew, with its entities enhanced as Hibernate's build plugins do it. */
    private static final class Enhancing extends OverridingClassLoader {
        Enhancing() {
            super(MappingsTest.class.getClassLoader());
        }

        @Override
        protected boolean isEligibleForOverriding(String name) {
            return name.startsWith(PACKAGE);
        }

        @Override
        protected byte[] transformIfNecessary(String name, byte[] bytes) {
            DefaultEnhancementContext context = new DefaultEnhancementContext() {
                @Override
                public ClassLoader getLoadingClassLoader() {
                    return MappingsTest.class.getClassLoader();
                }

                @Override
                public boolean doBiDirectionalAssociationManagement(UnloadedField field) {
                    return false;
                }
            };
            return requireNonNullElse(
                    new BytecodeProviderImpl().getEnhancer(context).enhance(name, bytes), bytes);
        }
    }

    private static ConfigurableApplicationContext start(boolean enhanced, String setting)
            throws ClassNotFoundException {
        ClassLoader loader = enhanced ? new Enhancing() : MappingsTest.class.getClassLoader();
        assertThat(ManagedEntity.class.isAssignableFrom(loader.loadClass(PACKAGE + "Register")))
                .isEqualTo(enhanced);
        return new SpringApplication(new DefaultResourceLoader(loader), loader.loadClass(PACKAGE + "SchoolApplication"))
                .run(
                        "--" + setting,
                        "--server.servlet.context-path=",
                        "--spring.jpa.properties.hibernate.session_factory.statement_inspector=" + PACKAGE
                                + "SchoolApplication$WriteCounter");
    }

    @ParameterizedTest
    @CsvSource({
        "false, spring.jpa.open-in-view=true",
        "false, spring.jpa.open-in-view=false",
        "true, spring.jpa.open-in-view=true",
        "true, spring.jpa.open-in-view=false",
        "false, formbind.entities=copy"
    })
    void twoUsersUnderEachMapping(boolean enhanced, String setting) throws Exception {
        try (ConfigurableApplicationContext application = start(enhanced, setting);
                FormTester forms = browserFor(application)) {
            Random random = new Random(20301231);
            for (String rows : MAPPINGS) {
                for (int round = 0; round < 3; round++) {
                    new Round(forms, rows, random).play(setting.endsWith("copy"));
                }
            }
            FormPage page = forms.open("/new/valueSet");
            page.field("room").field("floor").type("2");
            assertThat(page.submit().errors()).containsExactly("Room, Name: must not be blank");
            page.field("room").field("name").type("Hall");
            assertThat(text(page.submit().path() + "/stored")).isEqualTo("long Hall []");
            page.field("room").field("name").type("");
            page.field("room").field("floor").type("");
            assertThat(text(page.submit().path() + "/stored")).isEqualTo("long null []");
        }
    }

    private static FormTester browserFor(ConfigurableApplicationContext application) {
        base = "http://localhost:" + application.getEnvironment().getProperty("local.server.port");
        return FormTester.of(base).withoutScript();
    }

    private static String text(String path) throws IOException {
        try (InputStream answer = URI.create(base + path).toURL().openStream()) {
            return new String(answer.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    /** Each user changes pupils of their own, so the outcome is known whatever the order. */
    private static final class Round {
        private final FormTester forms;
        private final String rows;
        private final Random random;
        private final Map<String, Integer> expected = new TreeMap<>();

        Round(FormTester forms, String rows, Random random) {
            this.forms = forms;
            this.rows = rows;
            this.random = random;
        }

        void play(boolean handlerMayRefuse) throws IOException {
            FormPage first = forms.open("/new/" + rows);
            List.of("a1", "b1", "a2", "b2").forEach(pupil -> add(first, pupil));
            String path = first.submit().assertAccepted().path();
            FormPage second = forms.open(path);
            String writes = text("/writes");
            change(first, "a");
            change(second, "b");
            second.field("year").type(handlerMayRefuse ? "0" : "soon");
            assertThat(second.submit().errors()).as(rows).hasSize(1);
            assertThat(text("/writes")).as("writes before any save of %s", rows).isEqualTo(writes);

            first.submit().assertAccepted();
            second.field("year").type("2030");
            second.submit().assertAccepted();
            assertThat(text(path + "/stored")).as(rows).isEqualTo("long null " + expected.entrySet());
        }

        private void change(FormPage page, String user) {
            for (String pupil : List.of(user + "1", user + "2")) {
                FormField row = IntStream.range(0, page.field(rows).rows())
                        .mapToObj(page.field(rows)::row)
                        .filter(one -> nameIn(one).shown().contains(pupil))
                        .findFirst()
                        .orElseThrow();
                switch (random.nextInt(3)) {
                    case 0 -> score(row, pupil);
                    case 1 -> add(page, pupil + "x");
                    default -> {
                        row.remove();
                        expected.remove(pupil);
                    }
                }
            }
        }

        private void add(FormPage page, String pupil) {
            FormField row = page.field(rows).add();
            nameIn(row).type(pupil);
            score(row, pupil);
        }

        private void score(FormField row, String pupil) {
            expected.put(pupil, random.nextInt(1, 100_000));
            row.field("score").type(expected.get(pupil).toString());
        }

        private FormField nameIn(FormField row) {
            return (rows.equals("embeddedIds") ? row.field("id") : row).field("pupil");
        }
    }
}
