package org.formbind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.formbind.Posts.BINDER;
import static org.formbind.Posts.bind;
import static org.formbind.Posts.errors;
import static org.formbind.Posts.fields;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.concurrent.ConcurrentMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.formbind.error.FormSetupException;
import org.junit.jupiter.api.Test;
import org.springframework.util.Assert;
import org.springframework.util.MultiValueMap;

class TargetsTest {
    @SuppressWarnings("ArrayRecordComponent") // Arrays are among the targets.
    record Lists(
            int[] array,
            Iterable<Integer> iterable,
            Collection<Integer> collection,
            Set<Integer> set,
            SortedSet<Integer> sorted,
            LinkedList<Integer> linked,
            Deque<Integer> deque) {}

    record Maps(
            SortedMap<Integer, String> sorted,
            EnumMap<DayOfWeek, Integer> days,
            EnumSet<DayOfWeek> off,
            MultiValueMap<String, Integer> multi,
            ConcurrentMap<LocalDate, Long> dates) {}

    record Tree(String name, Optional<Integer> weight, List<Tree> children) {}

    public static class Page<T> {
        public List<T> rows;
    }

    public static class Numbers extends Page<Long> {}

    public static class Built {
        private final String name;
        private int size;

        public Built(String name) {
            Assert.hasText(name, "name");
            this.name = name;
        }

        public void setSize(int size) {
            this.size = size;
        }

        @Override
        public String toString() {
            return name + size;
        }
    }

    interface Vague {
        String getName();

        void setName(String name);
    }

    record Holder(List<Vague> things, Built built) {}

    @Test
    void everyKindOfCollectionIsFilled() {
        Lists lists = bind(
                Stream.of("array", "iterable", "collection", "set", "sorted", "linked", "deque")
                        .map(name -> name + "=2&" + name + "=1")
                        .collect(Collectors.joining("&")),
                Lists.class);
        assertThat(lists.array()).containsExactly(2, 1);
        assertThat(lists.toString())
                .endsWith(
                        "iterable=[2, 1], collection=[2, 1], set=[2, 1], sorted=[1, 2], linked=[2, 1], deque=[2, 1]]");
    }

    @Test
    void everyKindOfMapIsFilled() {
        assertThat(bind(
                        "sorted[10]=b&sorted[9]=a&days[FRIDAY]=5&days[monday]=1&off=SUNDAY&multi[a]=1&multi[a]=2&dates[2030-01-02]=3",
                        Maps.class))
                .hasToString(
                        "Maps[sorted={9=a, 10=b}, days={MONDAY=1, FRIDAY=5}, off=[SUNDAY], multi={a=[1, 2]}, dates={2030-01-02=3}]");
    }

    @Test
    void recursiveTypesAndOptionalsAreBuilt() {
        assertThat(bind("name=a&children[0].weight=2&children[0].children.Index=", Tree.class))
                .isEqualTo(new Tree("a", Optional.empty(), List.of(new Tree(null, Optional.of(2), List.of()))));
    }

    @Test
    void anInheritedTypeArgumentIsResolved() {
        assertThat(bind("rows=1", Numbers.class).rows).containsExactly(1L);
    }

    @Test
    void aConstructorAndSettersShareTheWork() {
        assertThat(bind("name=a&size=2", Built.class)).hasToString("a2");
    }

    @Test
    void aConstructorThatRefusesIsAFieldError() {
        assertThat(errors("built.name=", Holder.class))
                .containsExactly("built methodInvocation: This value is not accepted");
    }

    @Test
    void aRecordWithABadValueIsStillBuilt() {
        assertThat(BINDER.bind(fields("city=Oslo&zip=x"), Shop.Address.class).value())
                .isEqualTo(new Shop.Address("Oslo", 0));
    }

    @Test
    void aTypeThatCannotBeBuiltIsTheDevelopersError() {
        assertThatThrownBy(() -> bind("things[0].name=a", Holder.class))
                .isInstanceOf(FormSetupException.class)
                .hasMessage(
                        "Cannot build org.formbind.TargetsTest$Vague at \"things[0]\". Use a concrete top-level or static class with one constructor (compiled with"
                                + " -parameters) or one without parameters, name its kinds with @FormKinds, put an instance there first, or register a Converter from String.");
    }

    public static class Leaky {
        public Class<?> type;
        public ClassLoader loader = Leaky.class.getClassLoader();
        public Object anything = Leaky.class;
    }

    @Test
    void classesAndLoadersAreOutOfReach() {
        Leaky leaky = BINDER.bindInto(
                        fields(
                                "type=java.lang.Runtime&loader.defaultAssertionStatus=true&class.module.classLoader.x=1&anything.classLoader.x=1"),
                        new Leaky())
                .value();
        assertThat(leaky.type).isNull();
        assertThat(leaky.loader).isSameAs(Leaky.class.getClassLoader());
    }
}
