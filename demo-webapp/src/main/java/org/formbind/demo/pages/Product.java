package org.formbind.demo.pages;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.math.BigDecimal;

@Entity
public class Product {
    @Id
    private long id;

    private String name = "";
    private BigDecimal price = BigDecimal.ZERO;
    private boolean orderable;

    public long getId() {
        return id;
    }

    public String getName() {
        return name;
    }

    public BigDecimal getPrice() {
        return price;
    }

    public boolean isOrderable() {
        return orderable;
    }

    @Override
    public String toString() {
        return name;
    }
}
