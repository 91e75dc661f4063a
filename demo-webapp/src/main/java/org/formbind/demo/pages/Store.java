package org.formbind.demo.pages;

import java.io.Serializable;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.stereotype.Component;
import org.springframework.util.SerializationUtils;
import org.springframework.web.context.annotation.SessionScope;

/** Stands in for a database. Each visitor has one object of each class, and each request gets a fresh copy of it. */
@Component
@SessionScope
class Store {
    private final Map<Class<?>, Serializable> saved = new ConcurrentHashMap<>();

    /** The visitor's object of this class, or else the given one. */
    @SuppressWarnings("unchecked") // It is kept under its own class.
    <T extends Serializable> T load(T first) {
        return SerializationUtils.clone((T) saved.getOrDefault(first.getClass(), first));
    }

    void save(Serializable value) {
        saved.put(value.getClass(), SerializationUtils.clone(value));
    }
}
