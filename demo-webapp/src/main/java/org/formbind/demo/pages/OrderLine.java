package org.formbind.demo.pages;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;
import org.springframework.web.multipart.MultipartFile;

@Entity
public class OrderLine {
    @Id
    @GeneratedValue
    private @Nullable Long id;

    @NotBlank
    @Size(max = 20)
    private String sku = "";

    @Min(1)
    @Max(999)
    private int quantity = 1;

    /** Not on the form, so it stays with its line. */
    private @Nullable String attachment;

    public OrderLine() {}

    OrderLine(String sku, int quantity) {
        this.sku = sku;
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

    public @Nullable String getAttachment() {
        return attachment;
    }
}
