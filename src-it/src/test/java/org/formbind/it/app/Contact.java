package org.formbind.it.app;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Transient;
import java.util.HashMap;
import java.util.Map;
import org.formbind.dynamic.DynamicForm;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;

/** An entity with custom fields in a JSON column. */
@Entity
public class Contact {
    @Id
    @GeneratedValue
    public Long id;

    @JdbcTypeCode(SqlTypes.JSON)
    public Map<String, Object> custom = new HashMap<>();

    @Transient
    public DynamicForm fields;
}
