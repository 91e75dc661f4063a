package org.formbind.demo.pages;

import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.formbind.dynamic.DynamicField;
import org.jspecify.annotations.Nullable;

/** A row of the report's definition. */
@Entity
public class ReportParameter {
    enum ValueType {
        TEXT,
        NUMBER,
        DATE
    }

    @Id
    private long id;

    private String name = "";
    private String label = "";

    @Enumerated(EnumType.STRING)
    private ValueType type = ValueType.TEXT;

    private boolean required;

    /** With commas between them. */
    private @Nullable String options;

    public long getId() {
        return id;
    }

    DynamicField toField() {
        DynamicField field = switch (type) {
            case TEXT -> DynamicField.of(name, String.class);
            case NUMBER -> DynamicField.of(name, BigDecimal.class).min(0);
            case DATE -> DynamicField.of(name, LocalDate.class);
        };
        field = options == null ? field : field.options(List.of(options.split(",", -1)));
        return (required ? field.required() : field).label(label);
    }
}
