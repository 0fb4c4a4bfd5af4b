using System.CommandLine;

return new RootCommand("Subcarrier and power allocation for downlink multi-carrier NOMA.").Parse(args).Invoke();
