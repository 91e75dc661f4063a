package org.formbind.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Date;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.formbind.it.app.Desk;
import org.formbind.test.FormPage;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.format.annotation.DateTimeFormat;

/** Date and time controls have no zone, and the values in them do. */
@SuppressWarnings("JavaUtilDate") // Applications still have them.
class MomentsTest {
    private static final List<ZoneId> ZONES = Stream.of(
                    "UTC", "Europe/Oslo", "Asia/Kathmandu", "America/St_Johns", "Pacific/Kiritimati", "-09:30")
            .map(ZoneId::of)
            .toList();

    public static class Meeting implements Serializable {
        public ZonedDateTime zoned;
        public OffsetDateTime offset;
        public Instant instant;

        @DateTimeFormat(iso = DateTimeFormat.ISO.DATE_TIME)
        public Date inUtc;

        public int guests;

        Meeting at(ZonedDateTime moment) {
            zoned = moment;
            offset = moment.toOffsetDateTime();
            instant = moment.toInstant();
            inUtc = Date.from(instant);
            return this;
        }

        List<Object> moments() {
            return List.of(zoned, offset, instant, inUtc);
        }
    }

    /** What else a form may be doing. */
    enum Mode {
        PLAIN,
        MERGING,
        SEALED,
        INTO_A_NEW_OBJECT
    }

    @Property(tries = 60, seed = "20301231")
    void anUntouchedControlKeepsItsMomentAndItsZone(@ForAll long seed, @ForAll Mode mode, @ForAll boolean failsFirst) {
        Random random = new Random(seed);
        ZonedDateTime moment = anyMoment(random);
        Desk<Meeting> desk = desk(moment, "datetime-local", mode);

        save(desk.open(), failsFirst);

        assertThat(desk.stored.moments()).isEqualTo(new Meeting().at(moment).moments());
    }

    @Property(tries = 60, seed = "20301231")
    void anEditIsReadInTheZoneInWhichItWasShown(@ForAll long seed, @ForAll Mode mode, @ForAll boolean failsFirst) {
        Random random = new Random(seed);
        ZonedDateTime moment = anyMoment(random);
        LocalDateTime typed = LocalDateTime.of(2031, 1 + random.nextInt(12), 15, 12, random.nextInt(60));
        Desk<Meeting> desk = desk(moment, "datetime-local", mode);
        FormPage page = desk.open();
        page.field("zoned").assertShows(moment.toLocalDateTime().toString());
        Stream.of("zoned", "offset", "instant", "inUtc")
                .forEach(field -> page.field(field).type(typed.toString()));

        save(page, failsFirst);

        assertThat(desk.stored.moments())
                .containsExactly(
                        typed.atZone(moment.getZone()),
                        typed.atOffset(moment.getOffset()),
                        typed.atZone(ZoneId.systemDefault()).toInstant(),
                        Date.from(typed.toInstant(ZoneOffset.UTC)));
    }

    @ParameterizedTest
    @CsvSource({
        "date, 2030-07-01, 2031-01-15, 2031-01-15T00:00+01:00[Europe/Oslo]",
        "time, 00:00, 18:45, 2030-07-01T18:45+02:00[Europe/Oslo]"
    })
    void aControlForTheDayOrTheTimeAloneKeepsTheZoneToo(
            String type, String shown, String typed, ZonedDateTime expected) {
        Desk<Meeting> desk = new Desk<Meeting>(
                new Meeting().at(ZonedDateTime.parse("2030-07-01T00:00+02:00[Europe/Oslo]")),
                "<input type=`" + type + "` bind:field=`*{zoned}`>") {};
        FormPage page = desk.open();

        page.field("zoned").assertShows(shown).type(typed);
        page.submit().assertAccepted();
        assertThat(desk.stored.zoned).hasToString(expected.toString());
    }

    /** Some are in the hour that a clock in Oslo shows twice. */
    private static ZonedDateTime anyMoment(Random random) {
        Instant start = Instant.parse("2030-10-27T00:00:00Z");
        return start.plus(random.nextInt(random.nextBoolean() ? 120 : 500_000), ChronoUnit.MINUTES)
                .atZone(ZONES.get(random.nextInt(ZONES.size())));
    }

    private static Desk<Meeting> desk(ZonedDateTime moment, String type, Mode mode) {
        String controls = Stream.of("zoned", "offset", "instant", "inUtc")
                .map(field -> "<input type=`" + type + "` bind:field=`*{" + field + "}`>")
                .collect(Collectors.joining());
        Desk<Meeting> desk = new Desk<Meeting>(
                new Meeting().at(moment),
                mode == Mode.MERGING ? "bind:merge" : "",
                controls + "<input type=`text` bind:field=`*{guests}`>") {};
        return mode == Mode.SEALED ? desk.in(SealsTest.SEALED) : mode == Mode.INTO_A_NEW_OBJECT ? desk.fresh() : desk;
    }

    private static void save(FormPage page, boolean failsFirst) {
        if (failsFirst) {
            page.field("guests").type("many");
            assertThat(page.submit().errors()).hasSize(1);
            page.field("guests").type("2");
        }
        page.submit().assertAccepted();
    }
}
