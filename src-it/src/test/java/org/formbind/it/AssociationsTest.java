package org.formbind.it;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.formbind.it.app.Club;
import org.formbind.it.app.Club.Member;
import org.formbind.it.app.Desk;
import org.formbind.it.app.Stage;
import org.formbind.test.FormPage;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.transaction.support.TransactionTemplate;

/** Choosing entities and editing the inverse side, with a commit after each post, failed or not. */
class AssociationsTest {
    private static final EntityManager ENTITIES = Stage.application().getBean(EntityManager.class);
    private static final TransactionTemplate TRANSACTION = Stage.application().getBean(TransactionTemplate.class);

    private final Club club = new Club();
    private final Member ann = member("Ann");
    private final Member bob = member("Bob");

    @BeforeEach
    void storeAClubThatAnnLeads() {
        club.chair = ann;
        ann.clubs.add(club);
        ann.coaches = club;
        TRANSACTION.executeWithoutResult(status -> List.of(club, ann, bob).forEach(ENTITIES::persist));
    }

    @Test
    void boxesOnTheInverseSideOfAManyToManyChangeTheOwningSide() {
        FormPage page = desk("<bind:checkboxes field=`*{members}` options=`${people}`/>")
                .open();

        page.field("members").unchoose("Ann").choose("Bob");

        assertSavedOnlyOnceValid(
                page, saved -> saved.members.stream().map(Member::getName).toList(), "[Ann]", "[Bob]");
    }

    @Test
    void aRemovedRowWithNoOrphanRemovalLosesItsOwnerAndStays() {
        FormPage page =
                desk("<p bind:list=`coach : *{coaches}`><input bind:field=`${coach.name}`><button bind:remove>Remove</button></p>")
                        .open();

        page.field("coaches").row(0).remove();

        assertSavedOnlyOnceValid(
                page,
                saved -> saved.coaches.size() + " "
                        + ENTITIES.find(Member.class, ann.id).getName(),
                "1 Ann",
                "0 Ann");
    }

    @Test
    void aSelectOnAnIdChoosesAnotherEntityAndLeavesTheFormerAlone() {
        FormPage page =
                desk("<select bind:field=`*{chair.id}`><option value=``>None</option><option th:each=`one : ${people}` th:value=`${one.id}` th:text=`${one.name}`></option></select><input bind:field=`*{chair.name}`>")
                        .open();

        page.field("chair").field("id").assertShows("Ann").choose("Bob");

        assertSavedOnlyOnceValid(
                page,
                saved -> saved.chair.getName() + " "
                        + ENTITIES.find(Member.class, ann.id).getName(),
                "Ann Ann",
                "Bob Ann");
    }

    @ParameterizedTest
    @CsvSource({"'', true", "0, true", "-1, true", "999999, false"})
    void anIdStandsForNoEntityOrIsUnknown(String id, boolean none) {
        Desk<Club> desk = desk("");

        SealsTest.post(desk.url(), List.of("chair.id=" + id));

        assertThat(desk.errors()).isEqualTo(none ? List.of() : List.of("chair.id:unknownId"));
        assertThat(read(saved -> saved.chair == null ? null : saved.chair.getName()))
                .isEqualTo(none ? "null" : "Ann");
    }

    @Test
    void anEmbeddedRecordAndASortedSetAreEditedLikeAnyPart() {
        FormPage page = desk("<bind:editor field=`*{seat}`/><bind:list field=`*{colours}` editable/>")
                .open();

        page.field("seat").field("town").type("Bergen");
        page.field("colours").add().type("blue");

        assertSavedOnlyOnceValid(
                page,
                saved -> saved.seat.town() + saved.seat.zip() + saved.colours,
                "Oslo1[red]",
                "Bergen1[blue, red]");
    }

    @Test
    void theCopyThatAFailedPostGetsHasContainersLikeTheEntitysOwn() {
        Desk<Club> desk = desk("");
        List<String> seen = new ArrayList<>();
        desk.onBound = result -> Stream.of((Club) result.getTarget(), ENTITIES.find(Club.class, club.id))
                .forEach(one -> seen.add(List.of(one.days, one.hours, one.rooms, one.songs, one.branches[0].town())
                        .toString()));
        List<String> edits = List.of(
                "days=SUNDAY",
                "days=TUESDAY",
                "hours[SUNDAY]=1",
                "hours[FRIDAY]=2",
                "rooms[a]=3",
                "rooms[b]=4",
                "songs[1]=b",
                "branches[0].town=Lund");
        String edited = "[[TUESDAY, SUNDAY], {MONDAY=9, FRIDAY=2, SUNDAY=1}, {b=4, a=3}, [a, b], Lund]";

        SealsTest.post(
                desk.url(), Stream.concat(edits.stream(), Stream.of("fee=-1")).toList());
        SealsTest.post(desk.url(), edits);

        assertThat(seen).containsExactly(edited, "[[MONDAY], {MONDAY=9}, {}, [a], Bergen]", edited, edited);
    }

    private void assertSavedOnlyOnceValid(FormPage page, Function<Club, Object> part, String before, String after) {
        page.field("fee").type("-1");
        assertThat(page.submit().errors()).hasSize(1);
        assertThat(read(part)).isEqualTo(before);

        page.field("fee").type("1");
        page.submit().assertAccepted();
        assertThat(read(part)).isEqualTo(after);
    }

    private Desk<Club> desk(String markup) {
        Desk<Club> desk = new Desk<Club>(null, "novalidate", "<input bind:field=`*{fee}`>" + markup) {
            @Override
            protected Club loaded() {
                return ENTITIES.find(Club.class, club.id);
            }
        };
        desk.model.put("people", List.of(ann, bob));
        desk.onBound = errors -> TRANSACTION.executeWithoutResult(status -> {});
        return desk;
    }

    private String read(Function<Club, Object> part) {
        return TRANSACTION.execute(status -> String.valueOf(part.apply(ENTITIES.find(Club.class, club.id))));
    }

    private static Member member(String name) {
        Member member = new Member();
        member.name = name;
        return member;
    }
}
