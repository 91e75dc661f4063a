package org.formbind.demo.pages;

import jakarta.annotation.PreDestroy;
import jakarta.persistence.EntityManager;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.context.annotation.SessionScope;

/** The one order that each visitor has, for as long as the session lasts. */
@Component
@SessionScope
class VisitorsOrder {
    private final EntityManager entities;
    private final TransactionTemplate transaction;
    private @Nullable Long id;

    VisitorsOrder(EntityManager entities, TransactionTemplate transaction) {
        this.entities = entities;
        this.transaction = transaction;
    }

    PurchaseOrder load() {
        if (id == null) {
            PurchaseOrder order = new PurchaseOrder();
            order.setReference("Spring stock");
            order.getLines()
                    .addAll(List.of(
                            new OrderLine("TEA-250", 12), new OrderLine("CUP-BLUE", 6), new OrderLine("POT-1L", 2)));
            save(order);
            id = order.getId();
        }
        return entities.find(PurchaseOrder.class, id);
    }

    void save(PurchaseOrder order) {
        transaction.executeWithoutResult(status -> entities.persist(order));
    }

    @PreDestroy
    void discard() {
        if (id != null) {
            transaction.executeWithoutResult(status -> entities.remove(load()));
        }
    }
}
