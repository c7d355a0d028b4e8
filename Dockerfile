FROM maven:3.9-eclipse-temurin-17 AS build
COPY . /source
RUN mvn -B -ntp -f /source/pom.xml -Dmaven.test.skip=true package

FROM eclipse-temurin:17-jre
RUN useradd --system --create-home --home-dir /data sanjiku
COPY --from=build /source/backend/service/target/sanjiku.jar /opt/sanjiku.jar
USER sanjiku
WORKDIR /data
ENTRYPOINT ["java", "-Xmx512m", "-XX:+ExitOnOutOfMemoryError", "-jar", "/opt/sanjiku.jar"]
