package org.formbind.demo.pages;

import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Entity
public class PurchaseOrder {
    @Id
    @GeneratedValue
    private @Nullable Long id;

    @NotBlank
    @Size(max = 80)
    private String reference = "";

    @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
    @JoinColumn
    @OrderColumn
    @Size(min = 1, max = 20)
    private List<@Valid OrderLine> lines = new ArrayList<>();

    /** Newest first. With no getter, it is no property that a form could reach. */
    @ElementCollection
    @OrderColumn
    private List<String> history = new ArrayList<>();

    public @Nullable Long getId() {
        return id;
    }

    public String getReference() {
        return reference;
    }

    public void setReference(String reference) {
        this.reference = reference;
    }

    public List<OrderLine> getLines() {
        return lines;
    }

    public BigDecimal getTotal() {
        return lines.stream().map(OrderLine::getTotal).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    List<String> history() {
        return history;
    }
}
