package org.formbind.demo.pages;

import jakarta.persistence.EntityManager;
import jakarta.validation.Valid;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.springframework.stereotype.Controller;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.ui.Model;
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

    InvoiceController(EntityManager entities, TransactionTemplate transaction) {
        this.entities = entities;
        this.transaction = transaction;
        issue("2030-001");
    }

    @ModelAttribute("cities")
    Map<String, List<String>> cities() {
        return new TreeMap<>(Map.of("Norway", List.of("Bergen", "Oslo"), "Sweden", List.of("Kalmar", "Lund")));
    }

    @GetMapping
    String show(Model model) {
        List<Invoice.Line> lines = List.of(
                new Invoice.Line("Green tea", 2, new BigDecimal("4.50")),
                new Invoice.Line("Teapot", 1, new BigDecimal("24.00")));
        model.addAttribute(new Invoice("", "Norway", "Oslo", false, null, lines));
        return "invoice";
    }

    /** Saves, refreshes and checks all come here. Only a save can be without errors. */
    @PostMapping
    String save(@Valid Invoice invoice, BindingResult result) {
        if (entities.find(IssuedNumber.class, invoice.number()) != null) {
            result.rejectValue("number", "taken", "Another invoice has this number");
        }
        if (!result.hasErrors()) {
            issue(invoice.number());
        }
        return "invoice";
    }

    private void issue(String number) {
        transaction.executeWithoutResult(status -> entities.merge(new IssuedNumber(number)));
    }
}
