SOLUTION := EdgeRisk.sln
CONFIGURATION := Release
DOTNET_BUILD := dotnet build --configuration $(CONFIGURATION) --nologo --verbosity quiet
PROGRAM := artifacts/bin/EdgeRisk.Cli/release/edgerisk
BENCHMARKS := artifacts/bin/EdgeRisk.Benchmarks/release/EdgeRisk.Benchmarks

# The independent programs that the tests talk to.
PEERS := python3-pymodbus python3-serial python3-serial-asyncio mbpoll socat mosquitto mosquitto-clients \
	acl prometheus scram strace tmux faketime chromium fonts-dejavu-core

.PHONY: build run test lint bench clean

build:
	$(DOTNET_BUILD) src/EdgeRisk.Cli
	@mkdir -p bin && ln -sfn ../$(PROGRAM) bin/edgerisk

run: build
	bin/edgerisk demo

test: build
	@tests/install-peers $(PEERS) || echo "Tests that need a missing peer will be skipped, and named below."
	$(DOTNET_BUILD) $(SOLUTION)
	@tests/run-tests $(SOLUTION) $(CONFIGURATION)

# The analyzers run in the build, where a warning is an error.
lint:
	dotnet format $(SOLUTION) --verify-no-changes
	$(DOTNET_BUILD) $(SOLUTION)
	tests/page-lint/run

# make bench TREES=folder, with Open-PSA fault trees in the folder.
bench:
	@test -n "$(TREES)" || { echo "Name a folder of Open-PSA fault trees: make bench TREES=folder" >&2; exit 2; }
	@tests/install-peers scram
	$(DOTNET_BUILD) tests/EdgeRisk.Benchmarks
	$(BENCHMARKS) trees "$(TREES)"

clean:
	rm -rf artifacts bin

-include deploy/deploy.mk
