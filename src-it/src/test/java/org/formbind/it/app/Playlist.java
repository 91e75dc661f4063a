package org.formbind.it.app;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import jakarta.persistence.Table;
import jakarta.persistence.UniqueConstraint;
import java.util.ArrayList;
import java.util.List;

/** For the recipes on a position column and a unique constraint. */
@Entity
public class Playlist {
    @Id
    @GeneratedValue
    public Long id;

    @OneToMany(mappedBy = "playlist", cascade = CascadeType.ALL, orphanRemoval = true)
    @OrderBy("position")
    public List<Song> songs = new ArrayList<>();

    @Entity(name = "Song")
    @Table(
            uniqueConstraints = {
                @UniqueConstraint(columnNames = {"playlist_id", "title"}),
                @UniqueConstraint(columnNames = {"playlist_id", "position"})
            })
    public static class Song {
        @Id
        @GeneratedValue
        public Long id;

        @ManyToOne
        public Playlist playlist;

        public int position;
        public String title;
    }
}
