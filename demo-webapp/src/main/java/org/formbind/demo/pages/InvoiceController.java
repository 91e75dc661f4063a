package org.formbind.demo.pages;

import jakarta.persistence.EntityManager;
import jakarta.validation.Valid;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.springframework.stereotype.Controller;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

@Controller
@RequestMapping("/invoice")
class InvoiceController {
    private final EntityManager entities;
    private final TransactionTemplate transaction;

    private final Store store;

    InvoiceController(EntityManager entities, TransactionTemplate transaction, Store store) {
        this.store = store;
        this.entities = entities;
        this.transaction = transaction;
        issue("2030-001");
    }

    @ModelAttribute("cities")
    Map<String, List<String>> cities() {
        return new TreeMap<>(Map.of("Norway", List.of("Bergen", "Oslo"), "Sweden", List.of("Kalmar", "Lund")));
    }

    @ModelAttribute
    Invoice invoice() {
        List<Invoice.Line> lines = List.of(
                new Invoice.Line("Green tea", 2, new BigDecimal("4.50")),
                new Invoice.Line("Teapot", 1, new BigDecimal("24.00")));
        return store.load(new Invoice("", "Norway", "Oslo", false, null, lines));
    }

    @GetMapping
    String show() {
        return "invoice";
    }

    /** Saves, refreshes and checks all come here. Only a save can be without errors. */
    @PostMapping
    String save(@Valid Invoice invoice, BindingResult result) {
        boolean isOwnNumber = invoice.number().equals(invoice().number());
        if (!isOwnNumber && entities.find(IssuedNumber.class, invoice.number()) != null) {
            result.rejectValue("number", "taken", "Another invoice has this number");
        }
        // A save with no script skips the refresh that would clear the city.
        if (!result.hasFieldErrors("city")
                && !cities().getOrDefault(invoice.country(), List.of()).contains(invoice.city())) {
            result.rejectValue("city", "elsewhere", "Choose a city of this country");
        }
        if (!result.hasErrors()) {
            issue(invoice.number());
            store.save(invoice);
        }
        return "invoice";
    }

    private void issue(String number) {
        transaction.executeWithoutResult(status -> entities.merge(new IssuedNumber(number)));
    }
}
