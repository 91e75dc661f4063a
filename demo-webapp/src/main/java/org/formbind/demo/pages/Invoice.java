package org.formbind.demo.pages;

import jakarta.validation.Valid;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

record Invoice(
        @NotBlank @Size(max = 20) String number,
        @NotBlank String country,
        @NotBlank String city,
        boolean business,
        @Nullable String taxNumber,
        @Size(min = 1, max = 20) List<@Valid Line> lines)
        implements Serializable {
    record Line(
            @NotBlank String item,
            @Min(1) int quantity,

            @NotNull @DecimalMin("0") @Digits(integer = 6, fraction = 2)
            BigDecimal price)
            implements Serializable {
        /** A line that is still being typed may have no price. */
        public BigDecimal getTotal() {
            return price == null ? BigDecimal.ZERO : price.multiply(BigDecimal.valueOf(quantity));
        }
    }

    public BigDecimal getTotal() {
        return lines.stream().map(Line::getTotal).reduce(BigDecimal.ZERO, BigDecimal::add);
    }
}
