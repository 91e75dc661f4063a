package org.formbind.it.app;

import jakarta.persistence.EntityManager;
import jakarta.validation.Valid;
import org.formbind.BindForm;
import org.springframework.stereotype.Controller;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

@Controller
@RequestMapping("/invoices/{id}")
class InvoiceController {
    private final EntityManager entities;
    private final TransactionTemplate transaction;

    InvoiceController(EntityManager entities, TransactionTemplate transaction) {
        this.entities = entities;
        this.transaction = transaction;
    }

    @ModelAttribute
    Invoice invoice(@PathVariable long id) {
        return entities.find(Invoice.class, id);
    }

    @GetMapping
    String show() {
        return "stage";
    }

    @PostMapping
    String save(@Valid @BindForm Invoice invoice, BindingResult result) {
        if (result.hasErrors()) {
            return "stage";
        }
        transaction.executeWithoutResult(status -> entities.flush());
        return "saved";
    }
}
