# mkec suite examples/program/suite.yaml -o results/program
commands: ["python-first-fit=python3 first_fit.py"]
stepwise: ["python-stepwise=python3 stepwise.py"]
algorithms: [greedy, batch-apx]
k: [2, 8]
workloads:
  - {name: edges, generate: gnm, n: 200, m: 2000, model: churn, updates: 6000}
  - {name: demand, generate: racks, n: 128, m: 1000, updates: 6000, weights: heavy-tailed,
     drift: 0.5, step: 200}
