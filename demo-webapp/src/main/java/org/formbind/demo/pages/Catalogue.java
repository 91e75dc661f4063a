package org.formbind.demo.pages;

import jakarta.persistence.EntityManager;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.converter.Converter;
import org.springframework.stereotype.Component;

/** The 20,000 products. As a converter, it turns a posted id into its product. */
@Component
class Catalogue implements Converter<String, Product> {
    private final EntityManager entities;

    Catalogue(EntityManager entities) {
        this.entities = entities;
    }

    List<Product> search(String text) {
        return entities.createQuery(
                        "from Product where orderable and locate(lower(:text), lower(name)) > 0 order by id",
                        Product.class)
                .setParameter("text", text)
                .setMaxResults(10)
                .getResultList();
    }

    @Override
    @SuppressWarnings("NullAway") // Null means that no product has this id.
    public @Nullable Product convert(String id) {
        return entities.find(Product.class, Long.valueOf(id));
    }
}
