package shop;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;

@Entity
public class Line {
    @Id
    @GeneratedValue
    public Long id;

    @NotBlank
    public String product;

    @Min(1)
    public int quantity = 1;
}
