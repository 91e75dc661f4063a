package org.formbind.demo.pages;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.formbind.BindForm;
import org.formbind.error.RefusedPostException;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

@Controller
@RequestMapping("/ticket")
class TicketController {
    enum Seat {
        ECONOMY,
        COMFORT,
        FIRST
    }

    record Ticket(String passenger, Seat seat, Map<String, Boolean> extras, int price, boolean paid)
            implements Serializable {}

    private final Store store;

    TicketController(Store store) {
        this.store = store;
    }

    @ModelAttribute
    void load(Model model) {
        model.addAttribute(store.load(new Ticket("", Seat.ECONOMY, Map.of("Bicycle", false), 49, false)));
        model.addAttribute("seats", List.of(Seat.ECONOMY, Seat.COMFORT));
    }

    @GetMapping
    String show() {
        return "ticket";
    }

    /** No list of allowed fields: the template is the list. */
    @PostMapping
    String book(@BindForm(sealed = true) Ticket ticket, BindingResult result) {
        if (!result.hasErrors()) {
            store.save(ticket);
        }
        return "ticket";
    }

    /** Only to show the reason in the gallery. Without this, it is a plain 400. */
    @ExceptionHandler
    String explain(RefusedPostException refusal, RedirectAttributes next) {
        next.addFlashAttribute("refusal", refusal.getMessage());
        return "redirect:/ticket";
    }
}
