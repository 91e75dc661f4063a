package org.formbind.demo.pages;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;

/** The number of an invoice that has been saved. */
@Entity
public class IssuedNumber {
    @Id
    private String number = "";

    protected IssuedNumber() {}

    IssuedNumber(String number) {
        this.number = number;
    }

    public String getNumber() {
        return number;
    }
}
