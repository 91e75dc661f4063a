package org.formbind.it.app;

import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import jakarta.persistence.Transient;
import jakarta.validation.constraints.Min;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.hibernate.annotations.SortNatural;

/** An entity on the inverse side of its associations, with parts that are records and sorted sets. */
@Entity(name = "Club")
public class Club {
    @Id
    @GeneratedValue
    public Long id;

    @Min(0)
    public int fee;

    @Embedded
    public Seat seat = new Seat("Oslo", 1);

    @ElementCollection
    @SortNatural
    public SortedSet<String> colours = new TreeSet<>(Set.of("red"));

    @ManyToOne(fetch = FetchType.LAZY)
    public Member chair;

    @ManyToMany(mappedBy = "clubs")
    public Set<Member> members = new HashSet<>();

    @OneToMany(mappedBy = "coaches")
    @OrderBy("id")
    public List<Member> coaches = new ArrayList<>();

    @Transient
    public Set<DayOfWeek> days = EnumSet.of(DayOfWeek.MONDAY);

    @Transient
    public Map<DayOfWeek, String> hours = new EnumMap<>(Map.of(DayOfWeek.MONDAY, "9"));

    @Transient
    public Map<String, String> rooms = new TreeMap<>(Comparator.reverseOrder());

    @Transient
    public List<String> songs = List.of("a");

    @Transient
    public Seat[] branches = {new Seat("Bergen", 2)};

    @Embeddable
    public record Seat(String town, int zip) {}

    @Entity(name = "ClubMember")
    public static class Member {
        @Id
        @GeneratedValue
        public Long id;

        public String name;

        @ManyToMany
        public Set<Club> clubs = new HashSet<>();

        @ManyToOne
        public Club coaches;

        public String getName() {
            return name;
        }
    }
}
