package org.formbind.it.app;

import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import jakarta.persistence.Version;
import jakarta.validation.constraints.Min;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.formbind.kind.FormKinds;

/** An entity with a version, rows of several kinds, shared references and collections of plain values. */
@Entity
public class Basket {
    @Id
    @GeneratedValue
    public Long id;

    @Version
    public Long version;

    public String title = "t";

    @Min(0)
    public int count;

    @ManyToOne(fetch = FetchType.LAZY)
    public Label main;

    @ManyToMany
    public Set<Label> labels = new HashSet<>();

    @ElementCollection
    public Set<String> codes = new HashSet<>(Set.of("p", "q", "r"));

    @ElementCollection
    @MapKeyColumn(name = "note_key")
    public Map<String, String> notes = new HashMap<>(Map.of("it's", "1", "b", "2"));

    @OneToMany(mappedBy = "basket", cascade = CascadeType.ALL, orphanRemoval = true)
    @OrderBy("id")
    public List<Ware> wares = new ArrayList<>();

    @Entity(name = "BasketLabel")
    public static class Label {
        @Id
        @GeneratedValue
        public Long id;

        public String name;

        @Override
        public String toString() {
            return name;
        }
    }

    @Entity(name = "BasketWare")
    @FormKinds({Book.class, Fruit.class})
    public abstract static class Ware {
        @Id
        @GeneratedValue
        public Long id;

        @Version
        public int version;

        @ManyToOne
        public Basket basket;
    }

    @Entity(name = "BasketBook")
    public static class Book extends Ware {
        public String author;

        @Override
        public String toString() {
            return "Book " + author;
        }
    }

    @Entity(name = "BasketFruit")
    public static class Fruit extends Ware {
        public int grams;

        @Override
        public String toString() {
            return "Fruit " + grams;
        }
    }
}
