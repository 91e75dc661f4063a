package org.formbind.demo.pages;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;
import org.springframework.web.multipart.MultipartFile;

@Entity
@SuppressWarnings("MultipleNullnessAnnotations") // A line that is being typed lacks what a saved one must have.
public class OrderLine {
    @Id
    @GeneratedValue
    private @Nullable Long id;

    @NotNull
    @ManyToOne
    private @Nullable Product product;

    @NotNull
    @DecimalMin("0")
    @Digits(integer = 6, fraction = 2)
    private @Nullable BigDecimal price;

    @Min(1)
    @Max(999)
    private int quantity = 1;

    /** Not on the form, so it stays with its line. */
    private @Nullable String attachment;

    public OrderLine() {}

    OrderLine(Product product, int quantity) {
        this.product = product;
        this.price = product.getPrice();
        this.quantity = quantity;
    }

    /** An application would store the content too. With no file chosen, this is not called. */
    public void setFile(MultipartFile file) {
        attachment =
                StringUtils.truncate(String.valueOf(file.getOriginalFilename())) + " (" + file.getSize() + " bytes)";
    }

    public @Nullable Long getId() {
        return id;
    }

    public @Nullable Product getProduct() {
        return product;
    }

    public void setProduct(@Nullable Product product) {
        this.product = product;
    }

    public @Nullable BigDecimal getPrice() {
        return price;
    }

    public void setPrice(@Nullable BigDecimal price) {
        this.price = price;
    }

    public BigDecimal getTotal() {
        return price == null ? BigDecimal.ZERO : price.multiply(BigDecimal.valueOf(quantity));
    }

    public int getQuantity() {
        return quantity;
    }

    public void setQuantity(int quantity) {
        this.quantity = quantity;
    }

    public @Nullable String getAttachment() {
        return attachment;
    }

    @Override
    public String toString() {
        return quantity + " × " + product;
    }
}
