package org.formbind.demo.pages;

import jakarta.annotation.PreDestroy;
import jakarta.persistence.EntityManager;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.util.StringUtils;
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
            for (long product = 1; product <= 3; product++) {
                order.getLines().add(new OrderLine(entities.find(Product.class, product), (int) (12 / product)));
            }
            transaction.executeWithoutResult(status -> entities.persist(order));
            id = order.getId();
        }
        return entities.find(PurchaseOrder.class, id);
    }

    void save(PurchaseOrder order, List<String> changes) {
        transaction.executeWithoutResult(status -> entities.merge(order)
                .history()
                .addAll(
                        0,
                        changes.stream()
                                .map(change -> StringUtils.truncate(change, 200))
                                .toList()));
    }

    @PreDestroy
    void discard() {
        if (id != null) {
            transaction.executeWithoutResult(status -> entities.remove(load()));
        }
    }
}
