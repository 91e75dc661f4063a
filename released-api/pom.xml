<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.formbind</groupId>
    <artifactId>formbind-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>formbind-released-api</artifactId>
  <name>Formbind released API</name>
  <description>The signatures of the last release. The build fails where the libraries break one.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.springframework</groupId>
      <artifactId>spring-webmvc</artifactId>
    </dependency>
    <dependency>
      <groupId>org.thymeleaf</groupId>
      <artifactId>thymeleaf-spring6</artifactId>
    </dependency>
    <dependency>
      <groupId>jakarta.servlet</groupId>
      <artifactId>jakarta.servlet-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.springframework</groupId>
      <artifactId>spring-test</artifactId>
    </dependency>
    <dependency>
      <groupId>org.htmlunit</groupId>
      <artifactId>htmlunit</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>com.github.siom79.japicmp</groupId>
        <artifactId>japicmp-maven-plugin</artifactId>
        <version>0.27.0</version>
        <configuration>
          <oldVersions>
            <configurationFile><path>${project.build.directory}/${project.build.finalName}.jar</path></configurationFile>
          </oldVersions>
          <!-- The reactor builds these first, since this module is listed after them. -->
          <newVersions>
            <configurationFile><path>${project.basedir}/../binder/target/formbind-binder-${project.version}.jar</path></configurationFile>
            <configurationFile><path>${project.basedir}/../dialect/target/formbind-dialect-${project.version}.jar</path></configurationFile>
            <configurationFile>
              <path>${project.basedir}/../test-kit/target/formbind-test-${project.version}.jar</path>
            </configurationFile>
          </newVersions>
          <parameter>
            <accessModifier>protected</accessModifier>
            <excludes>
              <exclude>org.formbind.internal</exclude>
            </excludes>
            <!-- DynamicForm extends an excluded class. -->
            <ignoreMissingClassesByRegularExpressions>
              <ignoreMissingClassesByRegularExpression>org\.formbind\.internal\..*</ignoreMissingClassesByRegularExpression>
            </ignoreMissingClassesByRegularExpressions>
            <!-- Every released class is final and concrete, so nobody else has to implement such a method. -->
            <overrideCompatibilityChangeParameters>
              <overrideCompatibilityChangeParameter>
                <compatibilityChange>METHOD_ABSTRACT_ADDED_IN_IMPLEMENTED_INTERFACE</compatibilityChange>
                <binaryCompatible>true</binaryCompatible>
                <sourceCompatible>true</sourceCompatible>
                <semanticVersionLevel>MINOR</semanticVersionLevel>
              </overrideCompatibilityChangeParameter>
            </overrideCompatibilityChangeParameters>
            <onlyModified>true</onlyModified>
            <breakBuildOnBinaryIncompatibleModifications>true</breakBuildOnBinaryIncompatibleModifications>
            <breakBuildOnSourceIncompatibleModifications>true</breakBuildOnSourceIncompatibleModifications>
          </parameter>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>cmp</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
