package org.formbind.it.app;

import jakarta.persistence.EntityManager;
import jakarta.validation.Valid;
import java.util.List;
import org.springframework.stereotype.Controller;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;

/** The handlers of the recipes on a position column, a unique constraint and a button before Save. */
@Controller
@RequestMapping("/recipes/songs/{number}")
class SongsController {
    private final EntityManager entities;
    private final TransactionTemplate transaction;

    SongsController(EntityManager entities, TransactionTemplate transaction) {
        this.entities = entities;
        this.transaction = transaction;
    }

    @ModelAttribute
    Playlist playlist(@PathVariable long number) {
        return entities.find(Playlist.class, number);
    }

    @GetMapping
    String show() {
        return "recipes/songs";
    }

    @PostMapping
    String save(@Valid Playlist playlist, BindingResult result, @RequestParam(required = false) String preview) {
        if (preview != null) {
            result.reject("formbind.unsaved");
        }
        if (result.hasErrors()) {
            return "recipes/songs";
        }
        List<Playlist.Song> songs = List.copyOf(playlist.songs);
        for (int i = 0; i < songs.size(); i++) {
            songs.get(i).position = i;
        }
        transaction.executeWithoutResult(status -> {
            songs.forEach(song -> song.position = -1 - song.position);
            playlist.songs.removeIf(song -> song.id == null);
            Playlist managed = entities.merge(playlist);
            entities.flush();
            songs.stream().filter(song -> song.id == null).forEach(managed.songs::add);
            managed.songs.forEach(song -> song.position = -1 - song.position);
        });
        return "redirect:/recipes/songs/{number}";
    }
}
