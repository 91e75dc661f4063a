package org.formbind.it.app;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** A form object that can be loaded afresh, kept, or stored by JPA. Only JPA gives its stops ids. */
@Entity
public class Booking implements Serializable {
    @Id
    @GeneratedValue
    public Long id;

    public String title = "t";
    public Integer deposit = 1;
    public boolean paid;
    public String plan = "basic";

    @ElementCollection
    public Set<String> extras = new LinkedHashSet<>(List.of("bed"));

    @ElementCollection
    @MapKeyColumn(name = "note_key")
    @Column(name = "note")
    public Map<String, String> notes = new TreeMap<>(Map.of("it's", "1"));

    @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
    @JoinColumn
    @OrderColumn
    public List<@Valid Stop> stops = new ArrayList<>(List.of(Stop.of("a", 1), Stop.of("b", 2), Stop.of("b", 2)));

    @Entity(name = "BookingStop")
    public static class Stop implements Serializable {
        @Id
        @GeneratedValue
        public Long id;

        public String place;

        @Min(0)
        public Integer price;

        public static Stop of(String place, int price) {
            Stop stop = new Stop();
            stop.place = place;
            stop.price = price;
            return stop;
        }

        @Override
        public String toString() {
            return place + price;
        }
    }
}
