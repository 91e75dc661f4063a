package org.formbind.internal.formtree;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.result.FieldOutcome;
import org.formbind.internal.result.FormResult;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Shape.Sort;
import org.jspecify.annotations.Nullable;
import org.springframework.validation.BindingResult;
import org.springframework.validation.FieldError;
import org.springframework.validation.ObjectError;

/**
 * Finds the errors of a form by node. A binding error is on its {@link FieldOutcome}, and a validation error is found
 * by its path.
 */
public final class FormErrors {
    private final @Nullable BindingResult result;
    private final List<ObjectError> all;
    private final Map<String, List<FieldError>> byPath = new HashMap<>(0);

    private final Map<FormNode, List<ObjectError>> withRows = new HashMap<>(0);

    FormErrors(@Nullable BindingResult result) {
        this.result = result != null && result.hasErrors() ? result : null;
        // A check while typing is about the touched fields alone.
        boolean inBackground = result instanceof FormResult posted && posted.isInBackground();
        boolean keepsOthers = result instanceof FormResult posted && posted.showsErrorsWithoutControl();
        this.all = this.result == null
                ? List.of()
                : this.result.getAllErrors().stream()
                        .filter(error -> !inBackground
                                || error instanceof FieldError
                                || (keepsOthers && !FormResult.UNSAVED.equals(error.getCode()))
                                || "conflict".equals(error.getCode())
                                || "formbind.expired".equals(error.getCode()))
                        .toList();
        for (ObjectError error : all) {
            if (error instanceof FieldError field
                    && !(result instanceof FormResult own && own.isHeldByOutcome(field))) {
                byPath.computeIfAbsent(keyOf(field.getField()), unused -> new ArrayList<>(1))
                        .add(field);
            }
        }
    }

    public boolean any() {
        return result != null;
    }

    public List<ObjectError> all() {
        return all;
    }

    /** The errors to show with a node: its own, and those of its parts that have no control to show them. */
    public List<ObjectError> shownAt(FormNode node) {
        if (result == null) {
            return List.of();
        }
        if (node.isMapRow()) {
            return concat(own(node.key()), own(node.content()));
        }
        List<ObjectError> errors = own(node);
        FormNode parent = node.parent();
        if (parent != null
                && parent.is(Sort.ENTRY)
                && !node.isKey()
                && !parent.key().isRendered()) {
            errors = concat(own(parent.key()), errors);
        }
        BeanShape bean = node.shape().asBean();
        if (bean != null && bean.id() != null && !node.member(bean.id()).isRendered()) {
            errors = concat(errors, own(node.member(bean.id())));
        }
        errors = concat(errors, ofComputedProperties(node, bean));
        FieldOutcome outcome = node.outcome();
        if (node.is(Sort.LIST) && outcome != null && outcome.input().given()) {
            // Each of a thousand boxes asks this.
            List<ObjectError> own = errors;
            return withRows.computeIfAbsent(node, list -> concat(own, ofRows(list)));
        }
        return errors;
    }

    /** The errors whose paths begin with that of a node and then this text. For the form object and no text, all errors. */
    public List<ObjectError> startingWith(FormNode node, String rest) {
        String path = Ancestors.errorPath(node);
        Predicate<ObjectError> isBelow = error -> path != null
                && error instanceof FieldError field
                && keyOf(field.getField()).startsWith(keyOf(path) + rest);
        return node.parent() == null ? all : all.stream().filter(isBelow).toList();
    }

    /** Visits the errors at and below a node in the order of the form, each with the node it belongs to. */
    public void visit(FormNode node, BiConsumer<ObjectError, FormNode> visitor) {
        if (result != null) {
            visit(node, visitor, new TreeSet<>(byPath.keySet()));
        }
    }

    /** What was typed where Spring's own binder, which keeps no tree, rejected it or built no object. */
    @Nullable
    String rejectedText(FormNode node) {
        if (result == null || result instanceof FormResult) {
            return null;
        }
        if (result.getTarget() == null
                && result.getFieldValue(String.valueOf(Ancestors.errorPath(node))) instanceof String typed) {
            return typed;
        }
        return own(node).stream()
                .map(error ->
                        error instanceof FieldError field && field.isBindingFailure() ? field.getRejectedValue() : null)
                .filter(String.class::isInstance)
                .map(String.class::cast)
                .findFirst()
                .orElse(null);
    }

    private void visit(FormNode node, BiConsumer<ObjectError, FormNode> visitor, NavigableSet<String> paths) {
        String path = paths.isEmpty() ? null : Ancestors.errorPath(node);
        if ((path != null && leadsToError(path, paths))
                || (node.outcome() != null && node.outcome().wasRead())
                || node.isPartOfMapRow()
                || node.isMapRow()
                || node.parent() == null) {
            if (!node.isMapRow()) {
                own(node).forEach(error -> visitor.accept(error, node));
            }
            ofComputedProperties(node, node.bean()).forEach(error -> visitor.accept(error, node));
            Predicate<Property> hasErrors = property -> path != null
                    && leadsToError(FieldNames.member(path, property.name()), paths)
                    && property.isHeldBy(node.value());
            ChildNodes.of(node, hasErrors).forEach(child -> visit(child, visitor, paths));
        }
    }

    private static boolean leadsToError(String path, NavigableSet<String> paths) {
        String next = paths.ceiling(keyOf(path));
        return next != null && next.startsWith(keyOf(path));
    }

    private List<ObjectError> own(FormNode node) {
        if (node.parent() == null) {
            return all.stream().filter(error -> !(error instanceof FieldError)).toList();
        }
        FieldOutcome outcome = node.outcome();
        List<ObjectError> errors = outcome == null ? List.of() : List.copyOf(outcome.errors());
        String path = byPath.isEmpty() ? null : Ancestors.errorPath(node);
        List<FieldError> atPath = path == null ? null : byPath.get(keyOf(path));
        return atPath == null
                ? errors
                : Stream.concat(errors.stream(), atPath.stream().filter(error -> concerns(error, node)))
                        .toList();
    }

    private List<ObjectError> ofRows(FormNode list) {
        return list.rows().listed().stream().flatMap(row -> own(row).stream()).toList();
    }

    /** A getter such as one with {@code @AssertTrue} has no control, so its errors are its bean's. */
    private List<ObjectError> ofComputedProperties(FormNode node, @Nullable BeanShape bean) {
        String path = byPath.isEmpty() || bean == null ? null : Ancestors.errorPath(node);
        if (bean == null || path == null) {
            return List.of();
        }
        return bean.properties().stream()
                .filter(property -> !property.isBindable() && !property.equals(bean.id()))
                .map(property -> keyOf(FieldNames.member(path, property.name())))
                .<ObjectError>flatMap(key -> byPath.getOrDefault(key, List.of()).stream())
                .toList();
    }

    /** The field {@code eTicket} and the property {@code ETicket} are the same. The keys of maps keep their case. */
    private static String keyOf(String path) {
        char[] key = path.toCharArray();
        int depth = 0;
        for (int i = 0; i < key.length; i++) {
            depth += key[i] == '[' ? 1 : key[i] == ']' ? -1 : 0;
            key[i] = depth == 0 && (i == 0 || key[i - 1] == '.') ? Character.toLowerCase(key[i]) : key[i];
        }
        return new String(key);
    }

    private boolean concerns(FieldError error, FormNode node) {
        return !node.isPartOfMapRow() || node.isKey() == (result instanceof FormResult own && own.isKeyError(error));
    }

    private static List<ObjectError> concat(List<ObjectError> first, List<ObjectError> second) {
        return first.isEmpty()
                ? second
                : Stream.concat(first.stream(), second.stream()).toList();
    }
}
