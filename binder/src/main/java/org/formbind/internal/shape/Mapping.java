package org.formbind.internal.shape;

import java.lang.annotation.Annotation;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotationUtils;

/**
 * How one property is stored. Annotations are read by name, so that no JPA is needed.
 *
 * @param id whether it is the id, or one of the properties of an {@code @IdClass}
 * @param mappedBy the property of each element that owns this association; empty if this side owns it
 * @param mapKey the value of {@code @MapKey}. Empty means the id, and null means no annotation
 * @param mapsId the value of {@code @MapsId}. Empty means the whole id, and null means no annotation
 * @param removesOrphans whether an element that leaves the collection is deleted
 * @param storesOrder false for a collection whose rows come back from the database in an order of its own
 * @param updatable false for a value that the database does not take once its row is stored
 */
public record Mapping(
        boolean id,
        boolean generated,
        boolean version,
        Relation relation,
        String mappedBy,
        @Nullable String mapKey,
        @Nullable String mapsId,
        boolean removesOrphans,
        boolean storesOrder,
        boolean updatable) {

    /** What the property holds, and the annotations that say so. */
    public enum Relation {
        VALUE(""),
        EMBEDDED("Embedded|EmbeddedId"),
        ELEMENT_COLLECTION("ElementCollection"),
        ONE_TO_ONE("OneToOne"),
        ONE_TO_MANY("OneToMany"),
        MANY_TO_ONE("ManyToOne"),
        MANY_TO_MANY("ManyToMany");
        private final String annotations;

        Relation(String annotations) {
            this.annotations = annotations;
        }

        private static Relation of(@Nullable Annotation annotation) {
            String name = annotation == null ? "" : nameOf(annotation);
            return Stream.of(values())
                    .filter(one -> name.matches(one.annotations))
                    .findFirst()
                    .orElse(VALUE);
        }
    }

    public static final Mapping PLAIN = of("", new Annotation[0], null);

    /** {@code known} is what the provider says, which counts before the annotations. It knows nothing of the other attributes. */
    static Mapping of(String name, Annotation[] annotations, PersistenceModel.@Nullable Attribute known) {
        Annotation association = Arrays.stream(annotations)
                .filter(one -> Relation.of(one) != Relation.VALUE)
                .findFirst()
                .orElse(null);
        Relation relation = known != null ? known.relation() : Relation.of(association);
        boolean id = known != null ? known.id() : has(annotations, "Id") || has(annotations, "EmbeddedId");
        boolean version = known != null ? known.version() : has(annotations, "Version");
        boolean toMany = relation == Relation.ONE_TO_MANY
                || relation == Relation.MANY_TO_MANY
                || relation == Relation.ELEMENT_COLLECTION;
        return new Mapping(
                id && !version,
                id && !version && isGenerated(name, annotations),
                version,
                relation,
                Objects.toString(AnnotationUtils.getValue(association, "mappedBy"), ""),
                (String) AnnotationUtils.getValue(find(annotations, "MapKey"), "name"),
                (String) AnnotationUtils.getValue(find(annotations, "MapsId")),
                Objects.equals(AnnotationUtils.getValue(association, "orphanRemoval"), true),
                !toMany || association == null || has(annotations, "OrderColumn"),
                toMany || id || version || Arrays.stream(annotations).noneMatch(Mapping::forbidsUpdates));
    }

    /** The property of a map's values that holds their keys; null if none does. */
    public @Nullable String keyProperty(@Nullable BeanShape values) {
        Property id = values == null ? null : values.id();
        return mapKey == null || !mapKey.isEmpty() ? mapKey : id == null ? null : id.name();
    }

    private static boolean forbidsUpdates(Annotation annotation) {
        return annotation.annotationType().getName().matches("(jakarta\\.persistence|org\\.hibernate)\\..*")
                && switch (nameOf(annotation)) {
                    case "Column", "JoinColumn" ->
                        Objects.equals(AnnotationUtils.getValue(annotation, "updatable"), false);
                    case "NaturalId" -> Objects.equals(AnnotationUtils.getValue(annotation, "mutable"), false);
                    case "Immutable", "Formula", "CreationTimestamp", "UpdateTimestamp" -> true;
                    default -> false;
                };
    }

    public static boolean has(Annotation[] annotations, String simpleName) {
        return find(annotations, simpleName) != null;
    }

    /** Whether another value here would make its object another one. */
    public boolean isPartOfId() {
        return id() || mapsId != null;
    }

    /** Whether it refers to entities that others refer to as well. */
    public boolean shared() {
        return relation == Relation.MANY_TO_ONE || relation == Relation.MANY_TO_MANY;
    }

    /**
     * Hibernate marks its generators with a meta-annotation. Spring Data has no mark at all: its stores fill a property that is
     * called {@code id}, and one with another name, such as {@code code}, is taken for a natural id.
     */
    private static boolean isGenerated(String name, Annotation[] annotations) {
        return Arrays.stream(annotations)
                .anyMatch(one -> nameOf(one).equals("GeneratedValue")
                        || has(one.annotationType().getAnnotations(), "IdGeneratorType")
                        || (one.annotationType().getName().equals("org.springframework.data.annotation.Id")
                                && name.matches("_?id|.*Id")));
    }

    private static @Nullable Annotation find(Annotation[] annotations, String simpleName) {
        return Arrays.stream(annotations)
                .filter(one -> nameOf(one).equals(simpleName))
                .findFirst()
                .orElse(null);
    }

    private static String nameOf(Annotation annotation) {
        return annotation.annotationType().getSimpleName();
    }
}
