package org.formbind.it.mapped;

import jakarta.persistence.Basic;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Version;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;

/** One list of pupils' marks, mapped in each of the usual ways. */
@Entity
public class Register {
    @Id
    @GeneratedValue
    public Long id;

    @Version
    private long version;

    @Column(name = "school_year")
    public int year = 2030;

    @Basic(fetch = FetchType.LAZY)
    public String remarks = "long";

    @Embedded
    @Valid
    public Room room;

    @OneToMany(mappedBy = "register", cascade = CascadeType.ALL, orphanRemoval = true)
    public List<Generated> generatedIds = new ArrayList<>();

    @OneToMany(mappedBy = "register", cascade = CascadeType.ALL, orphanRemoval = true)
    public Set<Assigned> assignedIds = new HashSet<>();

    @OneToMany(mappedBy = "register", cascade = CascadeType.ALL, orphanRemoval = true)
    public List<WithEmbeddedId> embeddedIds = new ArrayList<>();

    @OneToMany(mappedBy = "register", cascade = CascadeType.ALL, orphanRemoval = true)
    public Set<WithIdClass> idClasses = new HashSet<>();

    @ElementCollection
    @OrderColumn
    public List<Plain> orderedValues = new ArrayList<>();

    @ElementCollection
    public Set<Plain> valueSet = new HashSet<>();

    /** A row of any of the collections. */
    public interface Mark {
        String text();
    }

    /** Enhancement sees only an entity's own reads of its fields. */
    public Collection<? extends Mark> marks(String rows) {
        return switch (rows) {
            case "generatedIds" -> generatedIds;
            case "assignedIds" -> assignedIds;
            case "embeddedIds" -> embeddedIds;
            case "idClasses" -> idClasses;
            case "orderedValues" -> orderedValues;
            default -> valueSet;
        };
    }

    public String rest() {
        return remarks + " " + (room == null ? null : room.name);
    }

    @Embeddable
    public static class Room {
        @NotBlank
        public String name;

        public Integer floor;
    }

    @Entity(name = "GeneratedMark")
    public static class Generated implements Mark {
        @Id
        @GeneratedValue
        public Long id;

        @ManyToOne(fetch = FetchType.LAZY)
        public Register register;

        public String pupil;
        public int score;

        @Override
        public String text() {
            return pupil + "=" + score;
        }
    }

    @Entity(name = "AssignedMark")
    public static class Assigned implements Mark {
        @Id
        public UUID id = UUID.randomUUID();

        @ManyToOne(fetch = FetchType.LAZY)
        public Register register;

        public String pupil;
        public int score;

        @Override
        public String text() {
            return pupil + "=" + score;
        }
    }

    @Embeddable
    public static class Key implements Serializable {
        public Long register;
        public String pupil;

        @Override
        public boolean equals(Object other) {
            return other instanceof Key key
                    && Objects.equals(register, key.register)
                    && Objects.equals(pupil, key.pupil);
        }

        @Override
        public int hashCode() {
            return Objects.hash(register, pupil);
        }
    }

    @Entity(name = "EmbeddedIdMark")
    public static class WithEmbeddedId implements Mark {
        @EmbeddedId
        public Key id = new Key();

        @MapsId("register")
        @ManyToOne(fetch = FetchType.LAZY)
        public Register register;

        public int score;

        @Override
        public String text() {
            return id.pupil + "=" + score;
        }
    }

    @Entity(name = "IdClassMark")
    @IdClass(Key.class)
    public static class WithIdClass implements Mark {
        @Id
        @ManyToOne
        public Register register;

        @Id
        public String pupil;

        public int score;

        @Override
        public String text() {
            return pupil + "=" + score;
        }
    }

    @Embeddable
    public static class Plain implements Mark {
        public String pupil;
        public int score;

        @Override
        public boolean equals(Object other) {
            return other instanceof Plain plain && text().equals(plain.text());
        }

        @Override
        public int hashCode() {
            return text().hashCode();
        }

        @Override
        public String text() {
            return pupil + "=" + score;
        }
    }
}
