package org.formbind.benchmarks;

import jakarta.validation.constraints.Min;
import java.math.BigDecimal;

/** A bean with four fields. */
public class Line {
    private String sku = "";

    @Min(0)
    private int quantity;

    private BigDecimal price = BigDecimal.ZERO;
    private boolean gift;

    public String getSku() {
        return sku;
    }

    public void setSku(String sku) {
        this.sku = sku;
    }

    public int getQuantity() {
        return quantity;
    }

    public void setQuantity(int quantity) {
        this.quantity = quantity;
    }

    public BigDecimal getPrice() {
        return price;
    }

    public void setPrice(BigDecimal price) {
        this.price = price;
    }

    public boolean isGift() {
        return gift;
    }

    public void setGift(boolean gift) {
        this.gift = gift;
    }
}
